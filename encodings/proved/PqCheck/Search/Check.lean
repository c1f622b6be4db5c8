import PqCheck.Search.Prices
import PqCheck.Search.Room
import PqCheck.Search.Setup
import PqCheck.Search.Symmetry

/-! # The walk through a search proof

If the root lies in any cluster, it lies in a tight set. Each step keeps every tight set that agrees
with the node, or shows that there is none.
-/

namespace PqCheck.Search
variable {P : Problem}

/-- What a branch asks of the sets on its first side. -/
inductive Choice
  | holds (u : Nat)
  | atMost (size : Nat)

/-- A branch whose first side is still open, with the node at which it was made. -/
structure Branch (P : Problem) where
  parent : Node P
  choice : Choice

/-- The node on the first side of the branch, or on the other. -/
def Branch.side (b : Branch P) (isFirst : Bool) : Node P :=
  match b.choice with
  | .holds u => b.parent.settle u isFirst
  | .atMost size => if isFirst then b.parent.atMost size else b.parent.atLeast (size + 1)

/-- Each set of a branch's node lies on one of its sides. -/
theorem Branch.has_iff (b : Branch P) (X : VertexSet) :
    b.parent.Has X ↔ (b.side true).Has X ∨ (b.side false).Has X := by
  unfold side
  split <;> simp [Node.has_settle, Node.has_atMost, Node.has_atLeast] <;> grind

/-- To close the node is to close the first side of the deepest branch, and so on up to the root. -/
def Suffices : List (Branch P) → Node P → Prop
  | [], node => ∀ X, P.IsTight X → node.Has X
  | b :: branches, node => (b.side true).Has = node.Has ∧ Suffices branches b.parent

/-- Where the walk stands. -/
structure State (P : Problem) where
  node : Node P
  branches : List (Branch P) := []
  /-- The seats that the last `room` gave. -/
  classes : List Class := []
  kept : Option (Kept P) := none
  /-- The vertex whose branch the previous step closed, and the node of that branch. -/
  refuted : Option (Nat × Node P) := none

namespace State
variable (s : State P)

/-- All that the state says of its node is true, and closing the node is progress. -/
structure IsSound : Prop where
  enough : Suffices s.branches s.node
  seats : s.node.Seats s.classes
  kept : ∀ l ∈ s.kept, ∀ X, s.node.Has X → l.node.Has X
  refuted : ∀ r ∈ s.refuted, r.2.Excludes r.1 ∧ r.2.Has = s.node.Has

/-- Goes on with a node that has the same sets. -/
@[inline] def narrow (node : Node P) : State P := { s with node, refuted := none }

/-- Goes down to the first side of a new branch. -/
def branch (choice : Choice) : State P :=
  let b : Branch P := ⟨s.node, choice⟩
  { s.narrow (b.side true) with branches := b :: s.branches }

/-- Goes over to the other side of the deepest branch. With none left, the proof is complete. -/
def close : Option (State P) :=
  match s.branches with
  | [] => none
  | b :: branches => some {
      node := b.side false, branches
      refuted := match b.choice with | .holds u => some (u, b.parent) | _ => none }

/-- Runs a rule on the node of the branch that has just been closed. -/
@[inline] def mirror (name : String) (rule : Node P → Nat → Check (Node P)) : Check (Node P) := do
  let some (u, parent) := s.refuted | reject s!"{name} must follow a closed branch"
  return (← rule parent u).settle u false

/-- Reads the free vertex of a `branch`. -/
def readVertex (hints : List Json) : Check Choice := do
  let [u] ← s.node.readFree hints | reject "a branch takes one vertex"
  return .holds u

/-- Reads the size of a `split`. -/
def readSize : List Json → Check Choice
  | [.int (.ofNat size)] => return .atMost size
  | _ => reject "a split takes one size"

/-- Takes a step. It gives no state once the proof is complete. -/
def step (name : String) (hints : List Json) : Check (Option (State P)) :=
  match name with
  | "branch" => do return s.branch (← s.readVertex hints)
  | "split" => do return s.branch (← readSize hints)
  | "room" => do
    let (node, classes) ← s.node.lowerRoom hints
    return some { s.narrow node with classes }
  | "price" => do return some { s.narrow s.node with kept := ← s.node.price hints }
  | "out" => do return s.narrow (← s.node.out hints)
  | "dear" => do return s.narrow (← s.node.dear s.classes hints)
  | "thin" => do return s.narrow (← s.node.thin (← s.node.readFree hints))
  | "keep" => do return s.narrow (← s.node.thin (s.node.others (← s.node.readFree hints)))
  | "tie" => do return s.narrow (← s.node.tie hints)
  | "join" => do return s.narrow (← s.node.join s.kept hints)
  | "shun" => do return s.narrow (← s.node.shun s.kept hints)
  | "twins" => do return s.narrow (← s.mirror name (·.twins · hints))
  | "orbit" => do return s.narrow (← s.mirror name (·.orbit · hints))
  | "gain" => do s.node.gain s.classes hints; return s.close
  | "flow" => do s.node.flow hints; return s.close
  | "exceeded" => do s.node.exceeded; return s.close
  | "few" => do s.node.few; return s.close
  | _ =>
    if name ∈ ["parts", "dolls", "pieces"] then notCovered s!"the step {name}"
    else reject "it names no rule"

end State

/-- The walk goes on soundly, or else it has shown that there is no tight set. -/
def IsProgress : Option (State P) → Prop
  | some s => s.IsSound
  | none => ∀ X, ¬ P.IsTight X

/-- Only the sets of a node matter. -/
theorem Suffices.congr {branches : List (Branch P)} {node other : Node P}
    (h : Suffices branches node) (same : other.Has = node.Has) : Suffices branches other := by
  cases branches <;> simpa only [Suffices, same] using h

/-- Seats still hold at a node with fewer sets. -/
theorem Node.Seats.mono {node other : Node P} {classes : List Class} (h : node.Seats classes)
    (subset : ∀ X, other.Has X → node.Has X) : other.Seats classes :=
  { h with few := fun X has => h.few X (subset X has) }

namespace State.IsSound
variable {s : State P} (h : s.IsSound)
include h

/-- A node with the same sets may take the place of the old. -/
theorem narrow {node : Node P} (same : node.Has = s.node.Has) : (s.narrow node).IsSound :=
  ⟨h.enough.congr same, h.seats.mono fun _ has => same ▸ has,
    fun l mem X has => h.kept l mem X (same ▸ has), nofun⟩

/-- The seats and the kept flow hold on the first side of a branch. -/
theorem branch (choice : Choice) : (s.branch choice).IsSound :=
  have subset (X has) := (Branch.has_iff ⟨s.node, choice⟩ X).2 (.inl has)
  ⟨⟨rfl, h.enough⟩, h.seats.mono subset, fun l mem X has => h.kept l mem X (subset X has), nofun⟩

/-- Once the first side is empty, the other has all the sets of the branch. -/
theorem close (empty : s.node.IsEmpty) : IsProgress s.close := by
  have enough := h.enough
  unfold State.close
  split <;> rw [‹s.branches = _›] at enough
  next => exact fun X tight => empty X (enough X tight)
  next b _ _ =>
    have empty : (b.side true).IsEmpty := fun X has => empty X (enough.1 ▸ has)
    have same : (b.side false).Has = b.parent.Has := by funext X; simp [b.has_iff, empty X]
    refine ⟨enough.2.congr same, Node.seats_nil _, nofun, fun r mem => ?_⟩
    obtain ⟨parent, u | _⟩ := b <;> cases mem
    exact ⟨fun X has holds => empty X (Node.has_settle.2 ⟨has, fun _ => holds⟩), same.symm⟩

/-- A rule that follows a closed branch may assume that no set holds its vertex. -/
theorem mirror {name : String} {rule : Node P → Nat → Check (Node P)} {after : Node P}
    (ok : s.mirror name rule = .ok after)
    (sound : ∀ {node u after}, node.Excludes u → rule node u = .ok after → after.Has = node.Has) :
    after.Has = s.node.Has := by
  unfold State.mirror at ok
  split at ok
  next u parent mem =>
    simp only [bind_eq_ok, pure_eq_ok] at ok
    obtain ⟨node, ok, rfl⟩ := ok
    obtain ⟨excludes, before⟩ := h.refuted _ mem
    have same := sound excludes ok
    rw [Node.Excludes.has_settle fun X has => excludes X (same ▸ has), same, before]
  next => simp at ok

open Node in
/-- Every step that is accepted is sound. -/
theorem step {name : String} {hints : List Json} {next : Option (State P)}
    (ok : s.step name hints = .ok next) : IsProgress next := by
  unfold State.step at ok
  split at ok <;> try simp only [bind_eq_ok, pure_eq_ok] at ok
  · obtain ⟨_, -, rfl⟩ := ok; exact h.branch _
  · obtain ⟨_, -, rfl⟩ := ok; exact h.branch _
  · obtain ⟨⟨_, _⟩, ok, rfl⟩ := ok
    obtain ⟨same, seats⟩ := lowerRoom_sound ok
    exact ⟨(h.narrow same).enough, seats.mono fun _ has => same ▸ has, (h.narrow same).kept, nofun⟩
  · obtain ⟨_, ok, rfl⟩ := ok
    exact ⟨h.enough, h.seats, fun _ mem _ has => by cases mem; exact price_sound ok ▸ has, nofun⟩
  · obtain ⟨_, ok, rfl⟩ := ok; exact h.narrow (out_sound ok)
  · obtain ⟨_, ok, rfl⟩ := ok; exact h.narrow (dear_sound h.seats ok)
  · obtain ⟨_, read, _, ok, rfl⟩ := ok; exact h.narrow (thin_sound (of_readFree read) ok)
  · obtain ⟨_, -, _, ok, rfl⟩ := ok
    exact h.narrow (thin_sound (fun u mem => (List.mem_filter.1 (List.mem_filter.1 mem).1).2) ok)
  · obtain ⟨_, ok, rfl⟩ := ok; exact h.narrow (tie_sound ok)
  · obtain ⟨_, ok, rfl⟩ := ok; exact h.narrow (join_sound h.kept ok)
  · obtain ⟨_, ok, rfl⟩ := ok; exact h.narrow (shun_sound h.kept ok)
  · obtain ⟨_, ok, rfl⟩ := ok; exact h.narrow (h.mirror ok twins_sound)
  · obtain ⟨_, ok, rfl⟩ := ok; exact h.narrow (h.mirror ok orbit_sound)
  · obtain ⟨_, ok, rfl⟩ := ok; exact h.close (gain_sound h.seats ok)
  · obtain ⟨_, ok, rfl⟩ := ok; exact h.close (flow_sound ok)
  · obtain ⟨_, ok, rfl⟩ := ok; exact h.close (exceeded_sound ok)
  · obtain ⟨_, ok, rfl⟩ := ok; exact h.close (few_sound ok)
  · split at ok <;> simp at ok

end State.IsSound

/-- Takes the steps in turn, of which the first has this number. -/
def walk (number : Nat) : Option (State P) → List Json → Check Unit
  | none, [] => return
  | some _, [] => reject "the proof ends with a branch still open"
  | none, _ => reject s!"step {number} of the proof fails: the proof was already complete"
  | some s, step :: steps => do
    let next ← within s!"step {number} of the proof fails" do
      let (name, hints) ← step.toStep
      s.step name hints
    walk (number + 1) next steps

/-- A complete proof leaves no tight set. -/
theorem walk_sound {number : Nat} {state : Option (State P)} {steps : List Json}
    (h : IsProgress state) (ok : walk number state steps = .ok ()) : ∀ X, ¬ P.IsTight X := by
  induction steps generalizing number state with
  | nil => cases state; exact h; simp [walk] at ok
  | cons step steps ih =>
    cases state; exact h
    simp only [walk, bind_eq_ok, within_eq_ok] at ok
    obtain ⟨_, ⟨_, -, taken⟩, ok⟩ := ok
    exact ih (State.IsSound.step h taken) ok

/-- Checks a search proof that no cluster holds the root. -/
def check (Q : Question) (root : Nat) (steps : Array Json) : Check Unit :=
  if known : root < Q.graph.n then
    walk 1 (some { node := .first (.of Q root) known }) steps.toList
  else reject "its blocker is no vertex"

/-- If the proof is accepted, no cluster holds the root. -/
theorem check_sound {Q : Question} {root : Nat} {steps : Array Json} (wellFormed : Q.WellFormed)
    (ok : check Q root steps = .ok ()) : ∀ X, Q.IsCluster X → ¬ X root := fun X cluster has => by
  unfold check at ok
  split at ok
  next known =>
    have inside : Q.IsCluster fun v => X v && v < Q.graph.n :=
      cluster.congr wellFormed fun v hv => by simp [hv]
    obtain ⟨Y, tight⟩ :=
      (isValid_of_isCluster (root := root) inside (by simp [has, known]) (by simp)).exists_tight
    refine walk_sound ?_ ok Y tight
    exact ⟨fun _ => Node.has_first known, Node.seats_nil _, nofun, nofun⟩
  next => simp at ok

end PqCheck.Search
