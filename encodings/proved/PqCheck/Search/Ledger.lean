import PqCheck.Search.Demands
import PqCheck.Search.Flow

/-! # The steps `flow`, `price`, `join` and `shun`

The members fill each edge that leaves them, and a free vertex has the capacity λ · demand. A set's
reduced costs must then fit the gap. A flow costs a pass over the edges of the vertices that it reaches.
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

@[simp] theorem width_zero : l.width 0 = 0 := by simp [width]

/-- What more an edge of this weight could carry from `u` to `t`. -/
def room (weight u t : Nat) : Int := l.width weight - l.flow.net (l.width weight) u t

@[simp] theorem room_zero {t : Nat} : l.room 0 u t = 0 := by simp [room]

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

def gap : Int := l.allowance + ∑ u ∈ l.receivers, max 0 (-l.spare u)

/-- The room on the edges from `u` that leave the set. -/
def roomOut (X : VertexSet) (u : Nat) : Int :=
  ∑ t < P.graph.n, if X t then 0 else l.room (P.graph.weight u t) u t

theorem room_le_roomOut {t : Nat} (ht : t < P.graph.n) (outside : ¬ X t) :
    l.room (P.graph.weight u t) u t ≤ l.roomOut X u := by
  refine Int.le_trans (by simp [outside]) (le_sum ht fun t _ => ?_)
  have := l.room_nonneg (P.graph.weight u t) u t; omega

theorem roomOut_nonneg : 0 ≤ l.roomOut X u :=
  sum_nonneg fun t _ => by have := l.room_nonneg (P.graph.weight u t) u t; omega

theorem roomToBarred_le {node : Node P} (h : node.Has X) : l.roomToBarred node u ≤ l.roomOut X u := by
  rw [roomToBarred, P.sum_row u (fun t w => if node.isBarred t then l.room w u t else 0) (by simp)]
  exact sum_le_sum fun t _ => by grind [l.room_nonneg (P.graph.weight u t) u t, h.side t]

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
  if l.node.isFree u then if X u then max 0 (l.spare u) + l.roomOut X u else max 0 (-l.spare u) else 0

theorem reducedCost_nonneg (u : Nat) : 0 ≤ l.reducedCost X u := by
  have := l.roomOut_nonneg (X := X) (u := u); unfold reducedCost; omega

theorem le_gap (h : l.node.Has X) : ∑ u < P.graph.n, l.reducedCost X u ≤ l.gap := by
  refine Int.le_trans ?_ (Int.add_le_add_right (l.le_allowance h) _)
  rw [l.sum_receivers _ (by omega)]
  termwise u; grind [reducedCost]

/-- The excess that a vertex cannot pass on to barred neighbours. -/
def stranded (u : Nat) : Int :=
  let spare := l.spare u
  if 0 ≤ spare then 0 else max 0 (-spare - l.roomToBarred l.node u)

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

/-- A flow that `price` keeps, with its gap. -/
structure Kept (P : Problem) extends Ledger P where
  knownGap : Int
  knownGap_eq : knownGap = toLedger.gap

namespace Node
variable (node : Node P) {hints : List Json}

/-- Closes if the gap is negative, once each vertex has passed its excess on to barred ones. -/
def flow (hints : List Json) : Check Unit := do
  let l ← Ledger.read node hints
  require (l.allowance + ∑ u ∈ l.receivers, l.stranded u < 0) "the flow is too small"

/-- Keeps a flow for `join` and `shun`. -/
def price (hints : List Json) : Check (Kept P) := do
  let l ← Ledger.read node hints
  require (!hints matches .string "misses" :: _) "a flow that is kept cannot count by misses"
  return ⟨l, l.gap, rfl⟩

/-- Takes vertices that cost more than the gap to leave out. -/
def join (kept : Option (Kept P)) (hints : List Json) : Check (Node P) :=
  node.settleAll true (fun now u => kept.any fun l => l.node.isFree u
    && l.knownGap < max 0 (-l.spare u) + ∑ a ∈ (P.row u),
      if now.member.get a.head ∧ l.node.isFree a.head then l.room a.weight a.head u else 0)
    hints (if kept.isSome then "a vertex could stay out" else "no flow is kept at this node")

/-- Bars vertices that cost more than the gap to take. -/
def shun (kept : Option (Kept P)) (hints : List Json) : Check (Node P) :=
  node.settleAll false (fun now u => kept.any fun l => l.node.isFree u
    && l.knownGap < max 0 (l.spare u) + l.roomToBarred now u)
    hints (if kept.isSome then "a vertex is cheap enough to join" else "no flow is kept at this node")

variable {node} {after : Node P} {kept : Option (Kept P)}

theorem flow_sound (ok : node.flow hints = .ok ()) : node.IsEmpty := fun X h => by
  simp only [flow, bind_eq_ok, require_eq_ok] at ok
  obtain ⟨l, read, negative⟩ := ok
  obtain rfl := Ledger.node_of_read read
  refine Int.not_le.2 negative (Int.le_trans ?_ (Int.add_le_add_right (l.le_allowance h) _))
  rw [l.sum_receivers _ (by grind [Ledger.stranded]), ← sum_add]
  refine sum_nonneg fun u _ => ?_
  have := l.roomToBarred_le h (u := u)
  have := l.roomOut_nonneg (X := X) (u := u)
  grind [Ledger.stranded]

theorem price_sound {l : Kept P} (ok : node.price hints = .ok l) : l.node = node := by
  simp only [price, bind_eq_ok, pure_eq_ok] at ok
  obtain ⟨l, read, -, -, rfl⟩ := ok
  exact Ledger.node_of_read read

theorem join_sound (above : ∀ l ∈ kept, ∀ X, node.Has X → l.node.Has X)
    (ok : node.join kept hints = .ok after) : after.Has = node.Has := by
  refine has_settleAll ok fun u now X h h' _ _ test => Decidable.byContradiction fun outside => ?_
  simp only [Option.any_eq_true, Bool.and_eq_true, decide_eq_true_eq, Kept.knownGap_eq] at test
  obtain ⟨l, mem, free, dear⟩ := test
  refine Int.not_le.2 dear (Int.le_trans ?_ (l.le_gap (above l mem X h)))
  rw [P.sum_row u (fun t w => if now.member.get t ∧ l.node.isFree t then l.room w t u else 0)
    (by simp), sum_single (lt_of_free free) (max ..)]
  termwise t
  have := l.room_le_roomOut (u := t) (lt_of_free free) outside
  have := l.reducedCost_nonneg (X := X) t
  grind [Ledger.reducedCost, h'.members t, P.graph.weight_comm u t]

theorem shun_sound (above : ∀ l ∈ kept, ∀ X, node.Has X → l.node.Has X)
    (ok : node.shun kept hints = .ok after) : after.Has = node.Has := by
  refine has_settleAll ok fun u now X h h' _ _ test => Bool.eq_false_iff.2 fun has => ?_
  simp only [Option.any_eq_true, Bool.and_eq_true, decide_eq_true_eq, Kept.knownGap_eq] at test
  obtain ⟨l, mem, free, dear⟩ := test
  have := Int.le_trans (le_sum (lt_of_free free) fun t _ => l.reducedCost_nonneg t)
    (l.le_gap (above l mem X h))
  have := l.roomToBarred_le h' (u := u)
  grind [Ledger.reducedCost]

end Node
end PqCheck.Search
