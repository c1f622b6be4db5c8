import PqCheck.Assignments.Leaves
import PqCheck.Assignments.Pairs
import PqCheck.Assignments.SteinerRow
import PqCheck.Assignments.SumRow
import PqCheck.Counting.MostClusters

/-! # Branch and bound over assignments

The steps are the tree in preorder, and each works on the first of a stack of open nodes. A
partition that refutes the claim agrees with the root, and after each step with some open node,
whose rows hold for it. So there is none if the steps leave no node open.
-/

namespace PqCheck.Assignments
variable {Q : Question} {S : Setting Q} {L : Labelling Q}

/-- The open nodes, with their rows. A child is made only when its turn comes. -/
abbrev Stack := List (Thunk (Node × Array Row))

/-- The partition agrees with an open node, and meets its rows. -/
def Stack.Keeps (stack : Stack) (S : Setting Q) (L : Labelling Q) : Prop :=
  ∃ x ∈ stack, x.get.1.Agrees L ∧ ∀ row ∈ x.get.2, row.Holds S.edges L

/-- The open nodes that a step leaves in place of its own. -/
def successors (S : Setting Q) (node : Node) (rows : Array Row) : String × List Json → Check Stack
  | ("tree", [name, root, numbers]) => do
    let limit ← SumLimit.read S.sums name
    let tree ← Tree.read Q.graph.n S.edges node root numbers
    return [.pure (node, rows.push (tree.sumRow node limit))]
  | ("steiner", [root, numbers]) => do
    let tree ← Tree.read Q.graph.n S.edges node root numbers
    return [.pure (node, rows.push (tree.steinerRow node))]
  | ("branch", [v, clusters]) => do
    let v ← v.toIndex Q.graph.n
    let clusters ← clusters.toList (·.toNat)
    require (node.leader v = none) "a branch needs a free vertex"
    require (clusters ≠ []
        ∧ clusters.mergeSort = List.range (min (node.leaders.length + 1) S.most.toNat))
      "a branch must list each cluster that its vertex can join"
    return clusters.map fun cluster => .mk fun _ => (node.child v cluster, rows)
  | ("exceeded", []) => do
    require (node.assigned.head?.any (isExceeded S node))
      "the last cluster to grow is within the limits"
    return []
  | ("short", []) => do require (isShort S node) "counting does not close its node"; return []
  | ("total", [unit, numbers, weights]) => do checkTotal S node rows unit numbers weights; return []
  | ("cut", [cluster, unit, numbers, weights]) => do
    checkCut S node rows cluster unit numbers weights
    return []
  | ("pairs", [unit, entries]) => do checkPairs S node unit entries; return []
  | _ => Json.malformed

/-- No step loses a partition that the setting covers. -/
theorem successors_keep {node : Node} {rows : Array Row} {step : String × List Json} {next : Stack}
    (covers : S.Covers L) (agrees : node.Agrees L) (hold : ∀ row ∈ rows, row.Holds S.edges L)
    (h : successors S node rows step = .ok next) : next.Keeps S L := by
  have pushed {row : Row} (holds : row.Holds S.edges L) :
      Stack.Keeps [.pure (node, rows.push row)] S L :=
    ⟨_, List.mem_cons_self, agrees, Array.forall_mem_push.2 ⟨holds, hold⟩⟩
  unfold successors at h
  split at h <;>
    simp only [bind_eq_ok, pure_eq_ok, require_eq_ok, exists_unit, Json.malformed_ne_ok] at h
  · obtain ⟨limit, -, tree, read, rfl⟩ := h
    exact pushed (Tree.sumRow_holds agrees (Tree.fits_of_read agrees covers.ends_lt read) limit)
  · obtain ⟨tree, read, rfl⟩ := h
    exact pushed (Tree.steinerRow_holds agrees (Tree.fits_of_read agrees covers.ends_lt read))
  · obtain ⟨v, known, clusters, -, -, ⟨-, whole⟩, rfl⟩ := h
    obtain ⟨cluster, _, _, agrees⟩ := agrees.exists_child (Json.lt_of_toIndex known)
    have listed : cluster ∈ clusters.mergeSort := by
      have := covers.most
      rw [whole, List.mem_range]; omega
    exact ⟨_, List.mem_map_of_mem (List.mem_mergeSort.1 listed), agrees, hold⟩
  · obtain ⟨v, last, over⟩ := (Option.any_eq_true _ _).1 h.1
    exact absurd over (not_isExceeded agrees (agrees.assigned_lt v (List.mem_of_head? last)))
  · exact absurd h.1 (not_isShort covers agrees)
  · exact absurd h.1 (checkTotal_fails covers agrees hold)
  · exact absurd h.1 (checkCut_fails covers agrees hold)
  · exact absurd h.1 (checkPairs_fails covers agrees)

/-- Takes a step at the first open node. -/
def takeStep (S : Setting Q) : Stack → Json → Check Stack
  | [], _ => reject "it has steps after its last leaf"
  | first :: rest, step => return (← successors S first.get.1 first.get.2 (← step.toStep)) ++ rest

/-- Checks that the steps close every node. -/
def checkSteps (S : Setting Q) (steps : Array Json) : Check Unit := do
  let stack ← steps.foldlM (takeStep S) [.pure (.root Q.graph.n, #[])]
  require stack.isEmpty "it leaves a node open"

/-- Steps that close every node rule out all that the setting covers. -/
theorem checkSteps_sound {steps : Array Json} (h : checkSteps S steps = .ok ()) :
    ¬ ∃ L, S.Covers L := by
  rintro ⟨L, covers⟩
  simp only [checkSteps, bind_eq_ok, require_eq_ok, ← Array.foldlM_toList, List.isEmpty_iff] at h
  obtain ⟨_, h, rfl⟩ := h
  suffices Stack.Keeps [] S L by simp [Stack.Keeps] at this
  refine foldlM_invariant (Stack.Keeps · S L) h
    ⟨_, List.mem_cons_self, Node.root_agrees _ L, fun _ h => absurd h (Array.not_mem_empty _)⟩ ?_
  rintro (_ | ⟨first, rest⟩) step after ⟨x, isOpen, agrees, hold⟩ h
  · contradiction
  simp only [takeStep, bind_eq_ok, pure_eq_ok] at h
  obtain ⟨_, -, next, h, rfl⟩ := h
  obtain rfl | waits := List.mem_cons.1 isOpen
  · exact (successors_keep covers agrees hold h).imp fun _ => .imp_left (List.mem_append_left _)
  · exact ⟨x, List.mem_append_right _ waits, agrees, hold⟩

/-- Checks that no partition is valid. -/
def checkNoPartition (Q : Question) (steps : Array Json) : Check Unit :=
  checkSteps (.of Q (Counting.mostClusters Q) none) steps

/-- No partition is valid if the steps are accepted. -/
theorem checkNoPartition_sound {steps : Array Json} (wellFormed : Q.WellFormed)
    (h : checkNoPartition Q steps = .ok ()) : ∀ P, ¬ Q.IsPartition P := fun _ valid =>
  checkSteps_sound h <|
    Setting.exists_covered wellFormed valid (Int.ofNat_le.2 (Counting.length_le_mostClusters valid))
      nofun

/-- Checks that no valid partition is below the bound. -/
def checkBound (Q : Question) (objective : Objective) (bound : Nat) (steps : Array Json) :
    Check Unit :=
  match objective with
  | .totalCut => checkSteps (.of Q (Counting.mostClusters Q) (some (bound - 1))) steps
  | .clusters => checkSteps (.of Q (min (Counting.mostClusters Q) (bound - 1)) none) steps

/-- No valid partition is below a bound whose steps are accepted. -/
theorem checkBound_sound {objective : Objective} {bound : Nat} {steps : Array Json}
    (wellFormed : Q.WellFormed) (h : checkBound Q objective bound steps = .ok ()) :
    Q.BoundedBelow objective bound := by
  refine fun P valid => Int.not_lt.1 fun below => ?_
  have few := Counting.length_le_mostClusters valid
  cases objective <;> simp only [Objective.value] at below <;>
    exact checkSteps_sound h (Setting.exists_covered wellFormed valid (by omega) (by grind))

end PqCheck.Assignments
