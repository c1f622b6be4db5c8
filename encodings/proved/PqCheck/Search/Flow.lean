import PqCheck.Search.Node

/-! # A flow that a step gives, and the step `tie`

An amount counts only up to the width of its edge, so the proofs need nothing of how a flow is read.
-/

namespace PqCheck.Search

/-- A step sends this amount along an edge. -/
structure Triple where
  (tail head amount : Nat)

/-- What each vertex receives from each other. Only the `heads` receive anything. -/
structure Flow where
  into : Table (Table Nat)
  heads : List Nat
  idle : ∀ t ∉ heads, into.get t = .empty

namespace Flow

/-- The flow of these triples. -/
def of (triples : List Triple) : Flow :=
  triples.foldl (init := ⟨.empty, [], fun _ _ => rfl⟩) fun flow a =>
    ⟨flow.into.modify (·.set a.tail a.amount) a.head, a.head :: flow.heads,
      fun t => by grind [flow.idle t]⟩

variable (flow : Flow) {width u t : Nat}

/-- What goes from `u` to `t`, less what comes back. -/
def net (width u t : Nat) : Int :=
  (min width ((flow.into.get t).get u) : Nat) - (min width ((flow.into.get u).get t) : Nat)

/-- What one end gains, the other loses. -/
theorem net_opposite (width u t : Nat) : flow.net width u t = -flow.net width t u := by
  unfold net; omega

/-- No edge carries more than its width. -/
theorem net_le (width u t : Nat) : flow.net width u t ≤ width := by unfold net; omega

/-- Nothing flows where there is no edge. -/
@[simp] theorem net_zero : flow.net 0 u t = 0 := by simp [net]

/-- Only a head gains anything. -/
theorem net_nonpos (idle : t ∉ flow.heads) : flow.net width u t ≤ 0 := by
  simp [net, flow.idle t idle, Table.get]

end Flow

/-- Reads triples, of which no two are for one arc. -/
def readTriples (n : Nat) (hints : List Json) (found : List Triple := []) : Check (List Triple) :=
  match hints with
  | u :: t :: amount :: rest => do
    readTriples n rest (⟨← u.toIndex n, ← t.toIndex n, ← amount.toNat⟩ :: found)
  | [] => do
    let arcs := found.map fun a => a.tail * n + a.head
    require (firsts arcs = arcs) "the flow lists an arc twice"
    return found
  | _ => reject "a flow takes triples"

/-- A sum along a row, of what is 0 without an edge, is a sum over all vertices. -/
theorem Problem.sum_row (P : Problem) (u : Nat) (f : Nat → Nat → Int)
    (zero : ∀ t, f t 0 = 0) :
    ∑ a ∈ (P.row u), f a.head a.weight = ∑ t < P.graph.n, f t (P.graph.weight u t) := by
  rw [(P.isRow u).sum_eq f]; termwise t; grind

namespace Node
variable {P : Problem} (node : Node P)

/-- The net inflow of a vertex, where each edge carries at most its weight. -/
def inflow (P : Problem) (flow : Flow) (u : Nat) : Int :=
  ∑ a ∈ (P.row u), flow.net a.weight a.head u

/-- What a flow brings from the source to the members: all that it sends, less what is stranded. -/
def delivered (flow : Flow) (source : Nat) : Int :=
  -inflow P flow source - ∑ u ∈ (firsts flow.heads).filter (· < P.graph.n),
    if u = source ∨ node.member.get u then 0 else max 0 (inflow P flow u)

/-- Takes a vertex from which more than q can flow to the members. -/
def tie (hints : List Json) : Check (Node P) := do
  let source :: hints := hints | reject "a tie takes a vertex and triples"
  let source ← source.toIndex P.graph.n
  node.requireFree [source]
  let triples ← readTriples P.graph.n hints
  require (∀ a ∈ triples, ¬ (a.tail = source ∧ node.member.get a.head)
    ∧ a.amount ≤ P.weight a.tail a.head) "an edge carries too much"
  let direct := ((P.row source).filter (node.member.get ·.head)).map
    fun a => ⟨source, a.head, a.weight⟩
  require (P.q < node.delivered (.of (direct ++ triples)) source) "the tie is too weak"
  return node.settle source true

variable {node}

/-- All that is delivered crosses the cut of a set without the source. -/
theorem Has.delivered_le {X : VertexSet} (h : node.Has X) (flow : Flow) {source : Nat}
    (known : source < P.graph.n) (outside : ¬ X source) :
    node.delivered flow source ≤ P.graph.cut X := by
  have inflow_eq (u : Nat) := P.sum_row u (fun t w => flow.net w t u) (by simp)
  simp only [← inflow.eq_1] at inflow_eq
  have within := sum_antisymmetric (n := P.graph.n) (!X ·)
    (fun u t => flow.net (P.graph.weight u t) u t)
    fun u t => by rw [P.graph.weight_comm, flow.net_opposite]
  refine Int.le_trans (b := ∑ u < P.graph.n, if X u then 0 else -inflow P flow u) ?_ ?_
  · rw [delivered, sumOver_of_nodup (n := P.graph.n) ((nodup_firsts _).filter _) (by simp),
      sum_single known (-_)]
    termwise u
    have (idle : u ∉ flow.heads) : inflow P flow u ≤ 0 := by
      simpa [inflow_eq] using sum_le_sum (n := P.graph.n) (g := fun _ => 0)
        fun t _ => flow.net_nonpos (width := P.graph.weight u t) (u := t) idle
    grind [h.members u]
  · rw [← Int.add_zero (P.graph.cut X), Graph.cut, sum_comm]
    conv => rhs; rhs; rw [← within]
    termwise u
    split
    · exact sum_nonneg (by grind)
    rw [inflow_eq, Int.neg_eq_neg_one_mul]
    termwise t
    grind [flow.net_opposite (P.graph.weight u t) u t, flow.net_le (P.graph.weight u t) u t,
      P.graph.weight_comm u t]

/-- Every set holds the vertex that `tie` takes. -/
theorem tie_sound {hints : List Json} {after : Node P} (ok : node.tie hints = .ok after) :
    after.Has = node.Has := by
  cases hints with
  | nil => simp [tie] at ok
  | cons source hints =>
    simp only [tie, bind_eq_ok, require_eq_ok, pure_eq_ok, exists_unit] at ok
    obtain ⟨source, known, -, triples, -, -, strong, rfl⟩ := ok
    funext X
    rw [has_settle, eq_iff_iff, and_iff_left_iff_imp]
    exact fun h _ => Decidable.byContradiction fun outside => Int.not_le.2 strong
      (Int.le_trans (h.delivered_le _ (Json.lt_of_toIndex known) outside) h.tight.cut)

end Node
end PqCheck.Search
