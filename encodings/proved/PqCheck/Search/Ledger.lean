import PqCheck.Search.Demands
import PqCheck.Search.Flow

/-! # The bound that a flow gives, with its gap and its reduced costs

The members fill each edge that leaves them, and a free vertex has the capacity λ · demand. A set's
reduced costs must then fit the gap. A flow costs a pass over the edges of all that it reaches.
-/

namespace PqCheck.Search
variable {P : Problem} {X : VertexSet} {u : Nat}

/-- A flow out of a node's members, in units of `1 / unit` and with λ = `multiplier / unit`. -/
structure Ledger (P : Problem) where
  node : Node P
  demand : Demand node
  (multiplier unit : Nat)
  flow : Flow

namespace Ledger
variable (l : Ledger P)

/-- The most that an edge of this weight carries. -/
def width (weight : Nat) : Nat :=
  l.unit * weight + if l.demand.byPairs ∧ weight ≠ 0 then l.multiplier else 0

/-- Where there is no edge, there is no width. -/
@[simp] theorem width_zero : l.width 0 = 0 := by simp [width]

/-- What more an edge of this weight could carry from `u` to `t`. -/
def room (weight u t : Nat) : Int := l.width weight - l.flow.net (l.width weight) u t

/-- Where there is no edge, there is no room. -/
@[simp] theorem room_zero {t : Nat} : l.room 0 u t = 0 := by simp [room]

/-- No edge is overfull. -/
theorem room_nonneg (weight u t : Nat) : 0 ≤ l.room weight u t :=
  Int.sub_nonneg.2 (l.flow.net_le ..)

/-- What `u` receives from `t`, along an edge of this weight. -/
def received (u t weight : Nat) : Int :=
  if l.node.member.get t then l.width weight else l.flow.net (l.width weight) t u

/-- The capacity that a free vertex has left. If it is negative, it is the vertex's excess. -/
def spare (u : Nat) : Int :=
  l.multiplier * l.demand.of u - ∑ a ∈ (P.row u), l.received u a.head a.weight

/-- The room on the edges from `u` to the vertices that a node bars. -/
def roomToBarred (node : Node P) (u : Nat) : Int :=
  ∑ a ∈ (P.row u), if node.isBarred a.head then l.room a.weight u a.head else 0

/-- The free vertices that can have an excess. -/
def receivers : List Nat := firsts (l.node.boundary ++ l.flow.heads.filter l.node.isFree)

/-- The gap, but for the excess. -/
def allowance : Int := l.unit * (P.q - l.node.cut) + l.multiplier * l.demand.budget

/-- q less the flow's bound on the cut. -/
def gap : Int := l.allowance + ∑ u ∈ l.receivers, max 0 (-l.spare u)

/-- The room on the edges from `u` that leave the set. -/
def roomOut (X : VertexSet) (u : Nat) : Int :=
  ∑ t < P.graph.n, if X t then 0 else l.room (P.graph.weight u t) u t

/-- One edge that leaves the set has no more room than all. -/
theorem room_le_roomOut {t : Nat} (ht : t < P.graph.n) (outside : ¬ X t) :
    l.room (P.graph.weight u t) u t ≤ l.roomOut X u := by
  refine Int.le_trans (by simp [outside]) (le_sum ht fun t _ => ?_)
  have := l.room_nonneg (P.graph.weight u t) u t; omega

/-- No room is negative. -/
theorem roomOut_nonneg : 0 ≤ l.roomOut X u :=
  sum_nonneg fun t _ => by have := l.room_nonneg (P.graph.weight u t) u t; omega

/-- An edge to a barred vertex leaves the set. -/
theorem roomToBarred_le {node : Node P} (h : node.Has X) :
    l.roomToBarred node u ≤ l.roomOut X u := by
  rw [roomToBarred, P.sum_row u (fun t w => if node.isBarred t then l.room w u t else 0) (by simp)]
  exact sum_le_sum fun t _ => by grind [l.room_nonneg (P.graph.weight u t) u t, h.side t]

/-- The spare capacity, as a sum over all vertices. -/
theorem spare_eq (u : Nat) : l.spare u
    = l.multiplier * l.demand.of u - ∑ t < P.graph.n, l.received u t (P.graph.weight u t) := by
  rw [spare, P.sum_row u (l.received u) (by simp [received])]

/-- A sum over the free vertices of what only an excess brings about needs only the receivers. -/
theorem sum_receivers (f : Nat → Int) (zero : ∀ u, 0 ≤ l.spare u → f u = 0) :
    ∑ u ∈ l.receivers, f u = ∑ u < P.graph.n, if l.node.isFree u then f u else 0 := by
  have mem (u) : u ∈ l.receivers
      ↔ l.node.isFree u ∧ (l.node.contacts.get u ≠ 0 ∨ u ∈ l.flow.heads) := by
    grind [receivers, l.node.mem_boundary u]
  rw [sumOver_of_nodup (vs := l.receivers) (nodup_firsts _)
    fun u hu => Node.lt_of_free ((mem u).1 hu).1]
  refine sum_congr fun u hu => ?_
  have (far : l.node.contacts.get u = 0) (idle : u ∉ l.flow.heads) : 0 ≤ l.spare u := by
    rw [spare_eq, Int.sub_nonneg]
    refine Int.le_trans (sum_le_sum (g := fun _ => 0) fun t _ => ?_)
      (by simpa using Int.mul_nonneg (Int.natCast_nonneg _) (l.demand.nonneg u hu))
    unfold received
    split
    · simp [l.node.weight_eq_zero far ‹_›]
    · exact l.flow.net_nonpos idle
  grind [mem u, zero u]

/-- The newcomers' spare capacity, and the room on the edges that leave them, fit the allowance. -/
theorem le_allowance (h : l.node.Has X) :
    ∑ u < P.graph.n, (if l.node.newcomers X u then l.spare u + l.roomOut X u else 0)
      ≤ l.allowance := by
  let net (u t : Nat) := l.flow.net (l.width (P.graph.weight u t)) u t
  have opposite (u t) : net u t = -net t u := by
    simp only [net]; rw [P.graph.weight_comm, l.flow.net_opposite]
  have each (u : Nat) : l.roomOut X u - ∑ t < P.graph.n, l.received u t (P.graph.weight u t)
      = l.unit * (P.graph.degree u - l.node.link.get u - P.graph.weightTo u X)
        + (if l.demand.byPairs then l.multiplier else 0) * l.node.crossing X u
        + ∑ t < P.graph.n, if l.node.newcomers X t then net u t else 0 := by
    simp only [roomOut, Node.crossing, l.node.link_eq, l.node.contacts_eq, P.neighbours_eq,
      Graph.degree, Graph.weightTo]
    termwise t
    simp only [received, room, net, l.flow.net_opposite _ t u]
    generalize l.flow.net _ u t = sent
    have := h.side t
    unfold width
    grind (splits := 20)
  have within := sum_antisymmetric (n := P.graph.n) (l.node.newcomers X) net opposite
  have total : ∑ u < P.graph.n, (if l.node.newcomers X u then l.spare u + l.roomOut X u else 0)
      + l.unit * ∑ u < P.graph.n, (if l.node.newcomers X u then
        l.node.link.get u + P.graph.weightTo u X - P.graph.degree u else 0)
      = l.multiplier * ∑ u < P.graph.n, (if l.node.newcomers X u then
        l.demand.of u + (if l.demand.byPairs then l.node.crossing X u else 0) else 0)
      + ∑ u < P.graph.n, ∑ t < P.graph.n,
        if l.node.newcomers X u ∧ l.node.newcomers X t then net u t else 0 := by
    termwise u
    have := each u
    by_cases newcomer : l.node.newcomers X u <;> simp only [newcomer, spare_eq] <;> simp
    grind
  have cut := Int.mul_le_mul_of_nonneg_left h.tight.cut (Int.natCast_nonneg l.unit)
  have := Int.mul_le_mul_of_nonneg_left (l.demand.fits X h) (Int.natCast_nonneg l.multiplier)
  rw [allowance, ← h.cut_eq, Int.mul_sub, Int.mul_add]
  omega

/-- The excess of a free vertex that is left out. For a newcomer, it is its unused capacity and the
room on its edges that leave the set. -/
def reducedCost (X : VertexSet) (u : Nat) : Int :=
  if l.node.isFree u then
    if X u then max 0 (l.spare u) + l.roomOut X u else max 0 (-l.spare u)
  else 0

/-- No reduced cost is negative. -/
theorem reducedCost_nonneg (u : Nat) : 0 ≤ l.reducedCost X u := by
  have := l.roomOut_nonneg (X := X) (u := u); unfold reducedCost; omega

/-- A set's reduced costs fit the gap. -/
theorem le_gap (h : l.node.Has X) : ∑ u < P.graph.n, l.reducedCost X u ≤ l.gap := by
  refine Int.le_trans ?_ (Int.add_le_add_right (l.le_allowance h) _)
  rw [l.sum_receivers _ (by omega)]
  termwise u; grind [reducedCost]

/-- The excess that a vertex cannot pass on to barred neighbours. -/
def stranded (u : Nat) : Int :=
  let spare := l.spare u
  if 0 ≤ spare then 0 else max 0 (-spare - l.roomToBarred l.node u)

/-- Reads a demand, a multiplier, a unit and triples. -/
def read (node : Node P) (hints : List Json) : Check (Ledger P) := do
  let kind :: multiplier :: unit :: hints := hints
    | reject "a flow takes a demand, a multiplier, a unit and triples, from 0"
  let some demand := Demand.read node kind | reject "no such demand"
  let triples ← readTriples P.graph.n hints
  let l : Ledger P := ⟨node, demand, ← multiplier.toNat, ← unit.toNat, .of triples⟩
  require (0 < l.unit) "a flow takes a demand, a multiplier, a unit and triples, from 0"
  require (∀ a ∈ triples, ¬ node.member.get a.tail ∧ ¬ node.member.get a.head)
    "the flow lists a member's edge"
  require (triples.all fun a => let w := P.weight a.tail a.head; w ≠ 0 ∧ a.amount ≤ l.width w)
    "the flow exceeds an edge's weight"
  return l

/-- A flow belongs to the node at which it was read. -/
theorem node_of_read {node : Node P} {hints : List Json} {l : Ledger P}
    (ok : read node hints = .ok l) : l.node = node := by
  unfold read at ok
  split at ok
  · split at ok
    · simp only [bind_eq_ok, pure_eq_ok] at ok
      obtain ⟨_, -, _, -, _, -, _, -, _, -, _, -, rfl⟩ := ok
      rfl
    · simp at ok
  · simp at ok

end Ledger
end PqCheck.Search
