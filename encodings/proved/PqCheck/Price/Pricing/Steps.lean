import PqCheck.Price.Pricing.Gains

/-! # The steps `drop`, `profit` and `cut`

A drop loses no wanted cluster of its node, and a leaf that closes shows that there is none.
-/

namespace PqCheck.Price.Pricing.Node
variable {S : Setting} {X : VertexSet} {node next : Node S}

/-- Bars the named vertices, which must be weak if they are free. -/
def drop (node : Node S) (named : Json) : Check (Node S) := do
  let named ← named.toList Json.toNat
  let dropped := S.mark named
  require (dropped.list.length = named.length) "it needs distinct, known vertices"
  let others := node.room - 1
  require (named.all fun u => !node.free.has u || node.isWeak others u) "a drop may lose a cluster"
  return node.members.narrow (node.free.list.filter (!dropped.has ·))

/-- A drop loses no wanted cluster. -/
theorem Covers.drop {named : Json} (h : node.Covers X) (ok : node.drop named = .ok next) :
    next.Covers X := by
  simp only [Node.drop, bind_eq_ok, require_eq_ok, pure_eq_ok, exists_unit, List.all_eq_true] at ok
  obtain ⟨named, -, -, weak, rfl⟩ := ok
  refine h.within.narrow h.grows fun v hv => ?_
  have := h.not_isWeak (others := node.room - 1) (h.within.mem_newcomers.1 hv).1
    (by have := h.le_room; rw [List.length_erase_of_mem hv]; omega)
  grind [Marked.has_iff, Setting.mem_mark, h.free v hv, weak v]

/-- Checks a leaf by which no newcomers gain enough, and returns the gains with their new shares. -/
def close (node : Node S) {value : Nat → Int} (gains : Gains S value) (factor : Nat) (enough : Int)
    (edges : Thunk (Array Edge)) (hints : List Json) : Check (Gains S value) := do
  require (hints.length ≤ 2) "a step is missing or malformed"
  let groups ← (hints.headD (.array #[])).toList (Json.toList (Json.toIndex S.graph.n))
  requireDistinct groups.flatten
  let gains ← hints.tail.foldlM (init := gains) fun gains shares => do
    gains.change edges.get (← shares.toArray)
  let (room, byShares) := (node.room, hints.length == 2)
  require (gains.stayBelow factor node (node.groups groups) byShares (2 * enough) room room)
    "a leaf of its search may hold a cluster"
  return gains

/-- At a leaf that closes, the newcomers of a wanted cluster would add too little. -/
theorem Covers.added_lt {value : Nat → Int} {gains after : Gains S value} {factor : Nat}
    {enough : Int} {edges : Thunk (Array Edge)} {hints : List Json} (h : node.Covers X)
    (ok : node.close gains factor enough edges hints = .ok after) :
    added S.graph value factor node.members.set.list (node.members.newcomers X) < 2 * enough := by
  simp only [close, bind_eq_ok, require_eq_ok, exists_unit] at ok
  obtain ⟨-, _, -, disjoint, _, -, below, -⟩ := ok
  exact Gains.added_lt h (h.respects (nodup_of_requireDistinct disjoint)) below
    (by simpa using h.le_room)

/-- The newcomers of a wanted cluster bring the profit up to the floor. -/
theorem Covers.gains_enough (h : node.Covers X) : 2 * (S.floor - node.members.profit)
    ≤ added S.graph (value S.duals) (factor S.part) node.members.set.list
      (node.members.newcomers X) := by
  have := profit_le_added (duals := S.duals) h.within.lists
  have := h.within.wanted.reaches
  rw [h.within.profit_eq, node.members.set.lists.eq_setOf]
  simp only [Setting.graph] at *
  omega

/-- They also bring the cut down to q. -/
theorem Covers.saves_enough (h : node.Covers X) {q : Nat} (hq : S.part.q = some q) :
    2 * (S.part.scale * (node.members.cut - q))
      ≤ added S.graph (fun v => -S.part.scale * S.degrees[v]?.getD 0) (2 * S.part.scale : Nat)
        node.members.set.list (node.members.newcomers X) := by
  have := Int.mul_le_mul_of_nonneg_left (h.within.wanted.cut q hq) (Int.natCast_nonneg S.part.scale)
  rw [cut_append h.within.lists] at this
  rw [h.within.cut_eq, node.members.set.lists.eq_setOf, added, ← mul_sumOver,
    sumOver_congr fun v hv => S.degrees_eq v (h.within.lt_of_newcomer hv)]
  generalize sumOver _ _ = degrees at *
  grind

end PqCheck.Price.Pricing.Node
