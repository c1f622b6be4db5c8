import PqCheck.Search.Limits

/-! # What the newcomers demand of a flow, and the budget that their demands fit -/

namespace PqCheck.Search
variable {P : Problem} {X : VertexSet}

/-- What a newcomer adds to the number of edges that leave the set. -/
def Node.crossing (node : Node P) (X : VertexSet) (u : Nat) : Int :=
  P.neighbours u (fun _ => true) - P.neighbours u X - node.contacts.get u

/-- The demands of the newcomers fit the budget. By pairs, each edge that the cut gains adds 1. -/
structure Demand (node : Node P) where
  of : Nat → Int
  budget : Int
  byPairs : Bool := false
  nonneg : ∀ u < P.graph.n, 0 ≤ of u
  fits : ∀ X, node.Has X → ∑ u < P.graph.n, (if node.newcomers X u then
    of u + (if byPairs then node.crossing X u else 0) else 0) ≤ budget

/-- A set of k vertices has k(k − 1) ≥ 2tk − t(t + 1) ordered pairs, for any t. -/
theorem Node.Has.pairs_le {node : Node P} (h : node.Has X) {p : Nat}
    (leads : P.leading = some ⟨.nonedge, p⟩) (t : Int) :
    ∑ u < P.graph.n, (if node.newcomers X u then
        2 * t - P.neighbours u (fun _ => true) + node.crossing X u else 0)
      ≤ 2 * node.slack p + (t - node.count) * (t - node.count + 1) := by
  have square (a k : Int) : (2 * a + 1 - k) * k ≤ a * (a + 1) := by
    have : 0 ≤ (a - k) * (a - k + 1) := if le : k ≤ a then Int.mul_nonneg (by omega) (by omega)
      else Int.mul_nonneg_of_nonpos_of_nonpos (by omega) (by omega)
    grind
  refine Int.le_trans ?_ (Int.add_le_add (h.misses_le_slack leads)
    (square (t - node.count) (P.graph.card (node.newcomers X))))
  conv => rhs; rhs; rhs; rw [Graph.card]
  termwise u
  have := h.misses_eq ‹u < _›
  have := P.misses_eq ‹u < _› X
  have := h.card_eq
  have := h.side u
  simp only [crossing, Sides.misses] at *
  split <;> grind

namespace Demand
variable (node : Node P)

/-- Each newcomer takes one place of the room. -/
def byCount : Demand node where
  of _ := 1
  budget := node.room
  nonneg := by omega
  fits _ h := by exact h.card_le_room

/-- Any lower demands would do, so a step may cap them. -/
def bySum {name : String} (weight : Nat → Nat) (bound : Nat) (isCapped : Bool)
    (mem : ⟨.sum name weight, bound⟩ ∈ P.limits) : Demand node :=
  let spare := node.spare weight bound
  { of u := if isCapped then min (weight u) (spare.toNat + 1) else weight u
    budget := spare
    nonneg := by omega
    fits _ h := Int.le_trans (sum_le_sum (by grind)) (h.total_le_spare mem) }

/-- The members that the newcomers miss fit the slack. -/
def byNonedge (p : Nat) (leads : P.leading = some ⟨.nonedge, p⟩) : Demand node where
  of := node.misses
  budget := node.slack p
  nonneg _ := node.misses_nonneg
  fits X h := by
    refine Int.le_of_mul_le_mul_left (Int.le_trans ?_ (h.misses_le_slack leads)) (by omega)
    termwise u; have := P.graph.misses_nonneg (node.newcomers X) u; grind

/-- The members that the newcomers miss fit the sum of the members' slacks. -/
def byNondeg (p : Nat) (leads : P.leading = some ⟨.nondeg, p⟩) : Demand node where
  of := node.misses
  budget := ∑ w ∈ node.members, (p - node.misses w)
  nonneg _ := node.misses_nonneg
  fits X h := by
    refine Int.le_trans ?_
      (Int.le_trans (Int.le_of_eq (misses_symmetric P.graph (node.newcomers X) node.member.get)) ?_)
    · termwise u; have := node.misses_eq ‹u < _›; grind
    · rw [node.sum_members]; termwise w; have := h.misses_le leads (u := w); grind [h.side w]

/-- The demand of a number t, which is large enough that none is negative. -/
def byPairsAt (p t : Nat) (leads : P.leading = some ⟨.nonedge, p⟩)
    (large : P.mostNeighbours ≤ 2 * t) : Demand node where
  of u := 2 * t - P.neighbours u fun _ => true
  budget := 2 * node.slack p + (t - node.count) * (t - node.count + 1)
  byPairs := true
  nonneg u hu := by have := P.length_le u hu; simp [Problem.neighbours, Problem.row]; omega
  fits _ h := h.pairs_le leads t

/-- The further limit on a sum that is called `sum NAME`. -/
def named (kind : String) : Option (Demand node) :=
  P.limits.attach.tail.reverse.findSome? fun
    | ⟨⟨.sum name weight, bound⟩, mem⟩ =>
      if kind = "sum " ++ name then bySum node weight bound true mem else none
    | _ => none

/-- The demand that a step asks for, if there is one. -/
def read (kind : Json) : Option (Demand node) :=
  match kind, leads : P.leading with
  | .string "size", _ => match limits : P.limits with
    | ⟨.sum name weight, bound⟩ :: _ =>
      bySum node (name := name) weight bound false (by simp [limits])
    | _ => byCount node
  | .string "misses", some ⟨.nonedge, p⟩ => byNonedge node p leads
  | .string "misses", some ⟨.nondeg, p⟩ => byNondeg node p leads
  | .string kind, _ => named node kind
  | .int (.ofNat t), some ⟨.nonedge, p⟩ =>
    if large : P.mostNeighbours ≤ 2 * t then byPairsAt node p t leads large else none
  | _, _ => none

end Demand
end PqCheck.Search
