import PqCheck.Basic.Checking
import PqCheck.Search.Sides

/-! # A node of the proof's tree, and the tight sets that agree with it

A rule that narrows a node must leave `Has` as it is, and one that closes it must show `IsEmpty`.
-/

namespace PqCheck.Search

/-- The sides, with the fewest and the most vertices that a set may have. -/
structure Node (P : Problem) extends Sides P where
  (least most : Int)
  rooted : member.get P.root

namespace Node
variable {P : Problem} (node : Node P) {X : VertexSet} {u : Nat}

/-- The set is tight, and agrees with the node. -/
structure Has (X : VertexSet) : Prop where
  tight : P.IsTight X
  members : ∀ v, node.member.get v → X v
  allowed : ∀ v, X v → node.member.get v ∨ node.isFree v
  least : node.least ≤ P.graph.card X
  most : P.graph.card X ≤ node.most

/-- No tight set agrees with the node. -/
def IsEmpty : Prop := ∀ X, ¬ node.Has X

/-- No set that the node has holds `u`. -/
def Excludes (u : Nat) : Prop := ∀ X, node.Has X → ¬ X u

/-- Takes the vertex or bars it, if it is free. -/
def settle (u : Nat) (joins : Bool) : Node P :=
  if free : node.isFree u then
    if joins then
      { node with toSides := node.take u free, rooted := by simp [Sides.take, node.rooted] }
    else { node with toSides := node.bar u free }
  else node

/-- Allows at most so many vertices. -/
def atMost (most : Int) : Node P := { node with most := min node.most most }

/-- Asks for at least so many vertices. -/
def atLeast (least : Int) : Node P := { node with least := max node.least least }

/-- The most vertices that can still join. -/
def room : Nat := (node.most - node.count).toNat

/-- The vertices of the set that are not yet members. -/
def newcomers (X : VertexSet) : VertexSet := fun v => X v && node.isFree v

/-- A newcomer is a free vertex of the set. -/
@[grind =] theorem newcomers_apply (v : Nat) : node.newcomers X v = (X v && node.isFree v) := rfl

/-- What is left of the bound on a sum. -/
def spare (weight : Nat → Nat) (bound : Nat) : Int := bound - ∑ v ∈ node.members, weight v

/-- What is left of the bound on `nonedge`. -/
def slack (p : Nat) : Int := p - (∑ v ∈ node.members, node.misses v) / 2

variable {node}

/-- A free vertex is one of the graph. -/
theorem lt_of_free (free : node.isFree u) : u < P.graph.n := by grind [Sides.isFree]

/-- A free vertex is no member. -/
theorem not_member_of_free (free : node.isFree u) : node.member.get u = false := by
  grind [Sides.isFree, node.of_member u]

/-- `Has`, as one formula. -/
theorem has_iff : node.Has X ↔ P.IsTight X
    ∧ (∀ v, (node.member.get v → X v) ∧ (X v → node.member.get v ∨ node.isFree v))
    ∧ node.least ≤ P.graph.card X ∧ P.graph.card X ≤ node.most :=
  ⟨fun ⟨a, b, c, d, e⟩ => ⟨a, fun v => ⟨b v, c v⟩, d, e⟩,
    fun ⟨a, b, c, d⟩ => ⟨a, fun v => (b v).1, fun v => (b v).2, c, d⟩⟩

/-- Settling a vertex keeps just the sets that agree. -/
theorem has_settle {joins : Bool} :
    (node.settle u joins).Has X ↔ node.Has X ∧ (node.isFree u → X u = joins) := by
  by_cases free : node.isFree u
  · have := not_member_of_free free
    have agrees : (∀ v, ((node.settle u joins).member.get v → X v)
          ∧ (X v → (node.settle u joins).member.get v ∨ (node.settle u joins).isFree v))
        ↔ ∀ v, ((node.member.get v → X v) ∧ (X v → node.member.get v ∨ node.isFree v))
          ∧ (v = u → X v = joins) := forall_congr' fun v => by
      rw [settle, dif_pos free]
      cases joins <;> simp [Sides.take, Sides.bar, Sides.isFree] at free ⊢ <;> grind
    rw [has_iff, has_iff, agrees, forall_and, forall_eq]
    cases joins <;> simp [settle, free, and_comm, and_left_comm]
  · simp [settle, free]

/-- `atMost` keeps just the sets that are small enough. -/
theorem has_atMost {most : Int} :
    (node.atMost most).Has X ↔ node.Has X ∧ P.graph.card X ≤ most := by
  simp only [has_iff, atMost]; grind

/-- `atLeast` keeps just the sets that are large enough. -/
theorem has_atLeast {least : Int} :
    (node.atLeast least).Has X ↔ node.Has X ∧ least ≤ P.graph.card X := by
  simp only [has_iff, atLeast]; grind

namespace Has
variable (h : node.Has X)
include h

/-- All that the node says of one vertex. -/
theorem side (v : Nat) : (node.member.get v → X v ∧ ¬ node.isFree v)
    ∧ (X v → node.member.get v ∨ node.isFree v) ∧ (node.isBarred v → ¬ X v) := by
  grind [h.members v, h.allowed v, node.of_member v, Sides.isFree, Sides.isBarred]

/-- The set meets the leading limit. -/
theorem leading {μ : Measure} {p : Nat} (leads : P.leading = some ⟨μ, p⟩) : μ.AtMost P.graph X p :=
  h.tight.holds (P.leading_mem _ leads)

/-- The set consists of the members and the newcomers. -/
theorem card_eq : P.graph.card X = node.count + P.graph.card (node.newcomers X) := by
  rw [node.count_eq]; unfold Graph.card; termwise v; grind [h.side v]

/-- The newcomers fit the room. -/
theorem card_le_room : P.graph.card (node.newcomers X) ≤ node.room := by
  have := h.card_eq; have := h.most; unfold room; omega

/-- An edge into the set goes to a member or a newcomer. -/
theorem weightTo_eq (u : Nat) :
    P.graph.weightTo u X = node.link.get u + P.graph.weightTo u (node.newcomers X) := by
  rw [node.link_eq]; unfold Graph.weightTo; termwise v; grind [h.side v]

/-- A vertex that is missed in the set is a member or a newcomer. -/
theorem misses_eq (hu : u < P.graph.n) :
    P.graph.misses X u = node.misses u + P.graph.misses (node.newcomers X) u := by
  rw [node.misses_eq hu]; unfold Graph.misses; termwise v; grind [h.side v]

/-- The newcomers' weights fit the spare. -/
theorem total_le_spare {name : String} {weight : Nat → Nat} {bound : Nat}
    (mem : ⟨.sum name weight, bound⟩ ∈ P.limits) :
    P.graph.total weight (node.newcomers X) ≤ node.spare weight bound := by
  have : P.graph.total weight X ≤ bound := h.tight.holds mem
  have : P.graph.total weight X
      = ∑ v ∈ node.members, weight v + P.graph.total weight (node.newcomers X) := by
    rw [node.sum_members]; unfold Graph.total; termwise v; grind [h.side v]
  unfold spare; omega

/-- Each newcomer lowers the cut by w(u, IN) + w(u, X) − deg(u). -/
theorem cut_eq : P.graph.cut X + ∑ u < P.graph.n, (if node.newcomers X u then
    node.link.get u + P.graph.weightTo u X - P.graph.degree u else 0) = node.cut := by
  have swapped := sum_symmetric (n := P.graph.n) node.member.get (node.newcomers X)
    (fun u v => P.graph.weight u v) fun u v => by rw [P.graph.weight_comm]
  simp only [← Graph.weightTo.eq_1] at swapped
  refine (Int.add_left_inj _).1 (Eq.trans ?_ (congrArg (node.cut + ·) swapped.symm))
  rw [node.cut_eq, Graph.cut_eq_sum_members, Graph.cut_eq_sum_members]
  termwise u; grind [h.side u, h.weightTo_eq u, node.link_eq u]

/-- Under `nonedge`, the pairs that the newcomers add fit the slack. A pair of two newcomers counts
from both ends. -/
theorem misses_le_slack {p : Nat} (leads : P.leading = some ⟨.nonedge, p⟩) :
    ∑ u < P.graph.n, (if node.newcomers X u then
      2 * node.misses u + P.graph.misses (node.newcomers X) u else 0) ≤ 2 * node.slack p := by
  have : P.graph.nonedges X ≤ p := h.leading leads
  have before : ∑ v ∈ node.members, node.misses v = 2 * P.graph.nonedges node.member.get := by
    rw [node.sum_members, Graph.two_mul_nonedges]; termwise v; grind [node.misses_eq]
  have swapped := misses_symmetric P.graph node.member.get (node.newcomers X)
  have : 2 * P.graph.nonedges X
        + ∑ u < P.graph.n, (if node.newcomers X u then P.graph.misses node.member.get u else 0)
      = 2 * P.graph.nonedges node.member.get
        + ∑ u < P.graph.n, (if node.member.get u then P.graph.misses (node.newcomers X) u else 0)
        + ∑ u < P.graph.n, if node.newcomers X u then
          2 * node.misses u + P.graph.misses (node.newcomers X) u else 0 := by
    rw [Graph.two_mul_nonedges, Graph.two_mul_nonedges]
    termwise u; grind [h.side u, h.misses_eq (u := u), node.misses_eq (u := u)]
  unfold slack; omega

/-- Under `nondeg`, the members and the newcomers that a vertex of the set misses fit p. -/
theorem misses_le {p : Nat} (leads : P.leading = some ⟨.nondeg, p⟩) (has : X u) :
    node.misses u + P.graph.misses (node.newcomers X) u ≤ p :=
  h.misses_eq (h.tight.inside u has) ▸ h.leading leads u (h.tight.inside u has) has

end Has

variable (node)

/-- Takes or bars, in turn, each of these vertices that passes a test at the node so far. -/
@[specialize] def settleWhere (joins : Bool) (test : Node P → Nat → Bool) (us : List Nat) :
    Node P :=
  us.foldl (fun now u => if test now u then now.settle u joins else now) node

/-- A sound test loses no set. -/
theorem has_settleWhere {joins : Bool} {test : Node P → Nat → Bool} {us : List Nat}
    (sound : ∀ u ∈ us, ∀ now X, now.Has = node.Has → now.Has X → now.isFree u → test now u →
      X u = joins) : (node.settleWhere joins test us).Has = node.Has := by
  refine List.foldlRecOn (motive := fun now : Node P => now.Has = node.Has) us _ rfl
    fun now same u hu => ?_
  split
  · funext X; rw [has_settle, ← same]; grind [sound u hu now X same]
  · exact same

/-- Rejects unless the vertices are free and distinct. -/
def requireFree (us : List Nat) : Check Unit := do
  require (us.all node.isFree) "it names a vertex that is not free"
  require (firsts us = us) "it names a vertex twice"

/-- The vertices that pass are distinct and free. -/
theorem of_requireFree {node : Node P} {us : List Nat} (h : node.requireFree us = .ok ()) :
    us.Nodup ∧ ∀ u ∈ us, node.isFree u := by
  simp [requireFree] at h
  exact ⟨h.2 ▸ nodup_firsts us, h.1⟩

/-- Reads distinct free vertices. -/
def readFree (hints : List Json) : Check (List Nat) := do
  let us ← hints.mapM (·.toIndex P.graph.n)
  node.requireFree us
  return us

/-- The vertices that are read are free. -/
theorem of_readFree {node : Node P} {hints : List Json} {us : List Nat}
    (h : node.readFree hints = .ok us) : ∀ u ∈ us, node.isFree u := by
  simp [readFree] at h
  exact (of_requireFree h.2).2

/-- A step that takes or bars all the vertices that it names, each of which must pass the test. -/
@[inline] def settleAll (joins : Bool) (test : Node P → Nat → Bool) (hints : List Json)
    (reason : String) : Check (Node P) := do
  let us ← node.readFree hints
  let after := node.settleWhere joins test us
  require (!us.any after.isFree) reason
  return after

/-- A step with a sound test loses no set. -/
theorem has_settleAll {node after : Node P} {joins : Bool} {test : Node P → Nat → Bool}
    {hints : List Json} {reason : String} (h : node.settleAll joins test hints reason = .ok after)
    (sound : ∀ u now X, node.Has X → now.Has X → node.isFree u → now.isFree u → test now u →
      X u = joins) : after.Has = node.Has := by
  simp only [settleAll, bind_eq_ok, pure_eq_ok] at h
  obtain ⟨us, read, -, -, rfl⟩ := h
  exact node.has_settleWhere fun u hu now X same has =>
    sound u now X (same ▸ has) has (of_readFree read u hu)

end Node
end PqCheck.Search
