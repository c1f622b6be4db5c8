import PqCheck.Search.Problem

/-! # Members, barred vertices and free ones

The tallies come with the proof that they are right. Barring a vertex takes O(log n) time, and
taking one takes that for each of its edges.
-/

namespace PqCheck.Search

/-- The vertices that a node has decided, with what each vertex has to the members. -/
structure Sides (P : Problem) where
  (member decided : Table Bool)
  members : List Nat
  (count freeCount : Int)
  (link contacts : Table Nat)
  /-- The boundary, and perhaps vertices that have left it. -/
  near : List Nat
  mem_members : ∀ v, v ∈ members ↔ member.get v
  nodup_members : members.Nodup
  of_member : ∀ v, member.get v → v < P.graph.n ∧ decided.get v
  count_eq : count = P.graph.card member.get
  freeCount_eq : freeCount = P.graph.card fun v => !decided.get v
  link_eq : ∀ v, link.get v = P.graph.weightTo v member.get
  contacts_eq : ∀ v, contacts.get v = P.neighbours v member.get
  nodup_near : near.Nodup
  of_near : ∀ v ∈ near, contacts.get v ≠ 0
  mem_near : ∀ v, ¬ decided.get v → contacts.get v ≠ 0 → v ∈ near

namespace Sides
variable {P : Problem} (s : Sides P) {u : Nat}

/-- Whether the vertex is still undecided. -/
@[inline] def isFree (v : Nat) : Bool := v < P.graph.n && !s.decided.get v

/-- Whether the vertex must stay out. -/
@[inline] def isBarred (v : Nat) : Bool := s.decided.get v && !s.member.get v

/-- Every vertex is free. -/
def empty (P : Problem) : Sides P := by
  apply mk .empty .empty [] 0 P.graph.n .empty .empty []
    <;> simp [Table.get, Graph.card, Graph.weightTo, Problem.neighbours_eq]

/-- Bars a free vertex. -/
def bar (u : Nat) (free : s.isFree u) : Sides P := { s with
  decided := s.decided.set u true
  freeCount := s.freeCount - 1
  of_member := fun v => by have := s.of_member v; grind
  freeCount_eq := by
    rw [s.freeCount_eq, sum_single (n := P.graph.n) (u := u) (by grind [isFree]) 1]
    unfold Graph.card; termwise v; grind [isFree]
  mem_near := by grind [s.mem_near] }

/-- A new member adds its term to a sum over the members. -/
private theorem sum_set (free : s.isFree u) (f : Nat → Int) :
    ∑ v < P.graph.n, (if (s.member.set u true).get v then f v else 0)
      = ∑ v < P.graph.n, (if s.member.get v then f v else 0) + f u := by
  rw [sum_single (n := P.graph.n) (u := u) (by grind [isFree]) (f u)]
  termwise v; grind [isFree, s.of_member u]

/-- Makes a free vertex a member. -/
def take (u : Nat) (free : s.isFree u) : Sides P :=
  have spread := Table.get_spread (P.isRow u)
  have reached := (P.isRow u).mem
  { s.bar u free with
    member := s.member.set u true
    members := u :: s.members
    count := s.count + 1
    link := s.link.spread (P.row u) id
    contacts := s.contacts.spread (P.row u) fun _ => 1
    near := ((P.row u).map (·.head)).filter (s.contacts.get · = 0) ++ s.near
    mem_members := by grind [s.mem_members]
    nodup_members := by grind [isFree, s.nodup_members, s.mem_members u, s.of_member u]
    of_member := fun v => by have := s.of_member v; simp only [bar]; grind [isFree]
    count_eq := by rw [Graph.card, s.sum_set free, s.count_eq, Graph.card]
    link_eq := fun v => by
      rw [Graph.weightTo, s.sum_set free, ← Graph.weightTo, ← s.link_eq, spread,
        P.graph.weight_comm]
      grind
    contacts_eq := fun v => by
      rw [spread, Int.natCast_add, s.contacts_eq, P.neighbours_eq, P.neighbours_eq,
        sum_single (n := P.graph.n) (u := u) (by grind [isFree]) (Nat.cast _), P.graph.weight_comm]
      termwise t; grind [isFree, s.of_member u]
    nodup_near := List.nodup_append.2
      ⟨(P.isRow u).distinct.filter _, s.nodup_near, by grind [s.of_near]⟩
    of_near := fun v => by
      simp only [spread, List.mem_append, List.mem_filter, reached]; grind [s.of_near v]
    mem_near := fun v => by
      simp only [bar, spread, List.mem_append, List.mem_filter, reached]; grind [s.mem_near v] }

/-- The free neighbours of the members. -/
def boundary : List Nat := s.near.filter s.isFree

/-- The boundary lists no vertex twice. -/
theorem nodup_boundary : s.boundary.Nodup := s.nodup_near.filter _

/-- The boundary holds just the free vertices with a contact. -/
theorem mem_boundary (v : Nat) : v ∈ s.boundary ↔ s.isFree v ∧ s.contacts.get v ≠ 0 := by
  grind [boundary, isFree, s.of_near v, s.mem_near v]

/-- Forgets the vertices that have left the boundary, so that later steps do not pass over them. -/
def pruned : Sides P := { s with
  near := s.boundary
  nodup_near := s.nodup_boundary
  of_near := by grind [s.mem_boundary]
  mem_near := fun v undecided contact => by
    have known : v < P.graph.n := Decidable.byContradiction fun unknown => by
      have := s.contacts_eq v
      rw [P.neighbours_eq,
        sum_eq_zero fun t _ => if_neg fun h => unknown (Graph.ends_of_weight h.2).2.1] at this
      omega
    grind [s.mem_boundary, isFree] }

/-- The list of members has the sum of their set. -/
theorem sum_members (f : Nat → Int) :
    ∑ v ∈ s.members, f v = ∑ v < P.graph.n, if s.member.get v then f v else 0 := by
  simp only [sumOver_of_nodup (n := P.graph.n) s.nodup_members
    fun v hv => (s.of_member v ((s.mem_members v).1 hv)).1, s.mem_members]

/-- d(IN). -/
def cut : Int := ∑ u ∈ s.members, (P.degree u - s.link.get u)

/-- The tallies give the members' cut. -/
theorem cut_eq : s.cut = P.graph.cut s.member.get := by
  simp only [cut, sum_members, Graph.cut_eq_sum_members, P.degree_eq, s.link_eq]

/-- How many other members `u` is not adjacent to. -/
def misses (u : Nat) : Int := s.count - s.contacts.get u - if s.member.get u then 1 else 0

/-- The tallies give the misses. -/
theorem misses_eq (hu : u < P.graph.n) : s.misses u = P.graph.misses s.member.get u := by
  rw [misses, P.misses_eq hu, s.count_eq, s.contacts_eq]

/-- A vertex without a contact has no edge to a member. -/
theorem weight_eq_zero (far : s.contacts.get u = 0) {v : Nat} (member : s.member.get v) :
    P.graph.weight u v = 0 := by
  have := le_sum (f := fun v => if s.member.get v ∧ P.graph.weight u v ≠ 0 then 1 else 0)
    (s.of_member v member).1 (by grind)
  rw [← P.neighbours_eq, ← s.contacts_eq] at this
  grind

/-- Whether some free vertex is further out than the boundary. -/
def hasFar : Bool := s.boundary.length < s.freeCount

/-- A free vertex without a contact is further out. -/
theorem hasFar_of (free : s.isFree u) (far : s.contacts.get u = 0) : s.hasFar := by
  have := length_eq_card P.graph (X := (· ∈ s.boundary)) s.nodup_boundary
    (by grind [s.mem_boundary, isFree])
  rw [hasFar, decide_eq_true_eq, ← Int.add_one_le_iff, this, s.freeCount_eq,
    sum_single (n := P.graph.n) (u := u) (by grind [isFree]) 1]
  unfold Graph.card; termwise v; grind [s.mem_boundary, isFree]

/-- The boundary vertices that are not listed. -/
def others (listed : List Nat) : List Nat :=
  let marks := Table.marks listed
  s.boundary.filter (!marks.get ·)

/-- A sum over the vertices falls into those that are listed, the rest of the boundary, and those
further out. -/
theorem sum_le_listed {listed : List Nat} (distinct : listed.Nodup)
    (known : ∀ v ∈ listed, v < P.graph.n) (f far : Nat → Int) (nonneg : ∀ v, 0 ≤ far v)
    (outside : ∀ v < P.graph.n, v ∉ s.boundary → f v ≤ far v) :
    ∑ v < P.graph.n, f v
      ≤ ∑ v ∈ listed, f v + ∑ v ∈ (s.others listed), f v + ∑ v < P.graph.n, far v := by
  rw [sumOver_of_nodup distinct known, others, sumOver_filter,
    sumOver_of_nodup (n := P.graph.n) s.nodup_boundary (by grind [s.mem_boundary, isFree])]
  termwise v; grind [nonneg v]

end Sides
end PqCheck.Search
