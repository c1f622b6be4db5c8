import PqCheck.Price.Pricing.Lists

/-! # Sets that can be both walked and asked

A set is a list and a byte for each vertex of the graph. A new set begins as a copy of the empty
one, which is one quick copy of n bytes. So the search keeps no counters, and undoes nothing: it
finds a vertex's edges into a set by a walk along its row.
-/

namespace PqCheck.Price.Pricing

/-- Whether the byte of `v` is there, and is not 0. -/
@[inline] def isMarked (marks : ByteArray) (v : Nat) : Bool :=
  if h : v < marks.size then marks[v] != 0 else false

private theorem isMarked_eq (marks : ByteArray) (v : Nat) :
    isMarked marks v = (marks.data[v]?.getD 0 != 0) := by
  unfold isMarked; split <;> simp [*]; rfl

/-- A set of vertices of the graph, as a list and as marks. -/
structure Marked (G : Graph) where
  list : List Nat
  marks : ByteArray
  size : marks.data.size = G.n
  distinct : list.Nodup
  marked : ∀ v, isMarked marks v ↔ v ∈ list

namespace Marked
variable {G : Graph} (s : Marked G) {u v : Nat}

/-- The set, as a test. -/
@[inline] def has : VertexSet := fun v => isMarked s.marks v

/-- The test agrees with the list. -/
@[simp] theorem has_iff : s.has v ↔ v ∈ s.list := s.marked v

/-- The set holds only vertices of the graph. -/
theorem lt_of_mem {s : Marked G} (h : v ∈ s.list) : v < G.n := by
  have := (s.marked v).2 h
  rw [isMarked_eq] at this
  grind [s.size]

/-- The list is a list of the set. -/
theorem lists : Lists G s.has s.list := ⟨s.distinct, by simp, fun _ h => lt_of_mem (s.has_iff.1 h)⟩

/-- The empty set. It is slow to make and quick to copy, so a search makes only one. -/
def empty (G : Graph) : Marked G :=
  ⟨[], ⟨.replicate G.n 0⟩, by simp, by simp, fun v => by rw [isMarked_eq]; grind⟩

/-- Adds a vertex, if it is in the graph. The marks change in place unless they are shared. -/
@[inline] def insert (u : Nat) : Marked G :=
  if h : u < s.marks.size ∧ ¬ s.has u then
    { list := u :: s.list
      marks := s.marks.set u 1 h.1
      size := by simpa [ByteArray.set] using s.size
      distinct := List.nodup_cons.2 ⟨by simpa using h.2, s.distinct⟩
      marked v := by
        rw [List.mem_cons, ← s.marked, isMarked_eq, isMarked_eq]
        simp only [ByteArray.set, Array.getElem?_set]
        split <;> simp [*, eq_comm (a := v)] }
  else s

/-- What the set holds after an insertion. -/
theorem mem_insert : v ∈ (s.insert u).list ↔ v ∈ s.list ∨ v = u ∧ v < G.n := by
  have : s.marks.size = G.n := s.size
  unfold insert; split <;> grind [has_iff]

/-- A loop adds what its rounds add. -/
theorem mem_foldl {α : Type} {step : Marked G → α → Marked G} {Adds : α → Prop} {xs : List α}
    (each : ∀ s x, v ∈ (step s x).list ↔ v ∈ s.list ∨ Adds x) :
    v ∈ (xs.foldl step s).list ↔ v ∈ s.list ∨ ∃ x ∈ xs, Adds x := by
  induction xs generalizing s <;> simp [*, or_assoc]

/-- Adds those of the vertices that are in the graph. -/
def insertAll (vs : List Nat) : Marked G := vs.foldl insert s

/-- What the set holds after several insertions. -/
@[simp] theorem mem_insertAll {vs : List Nat} :
    v ∈ (s.insertAll vs).list ↔ v ∈ s.list ∨ v ∈ vs ∧ v < G.n := by
  rw [insertAll, s.mem_foldl fun s u => s.mem_insert (u := u)]; grind

variable (A : Adjacency G)

/-- The sum of `f` over the edges from `u` into the set. -/
@[inline] def sumArcs (u : Nat) (f : (head weight : Nat) → Nat) : Nat :=
  natSum (A.row u) fun a => if s.has a.head then f a.head a.weight else 0

/-- The walk along the row gives a sum along the set. -/
theorem sumArcs_eq (f : Nat → Nat → Nat) :
    s.sumArcs A u f = ∑ v ∈ s.list, if G.weight u v ≠ 0 then f v (G.weight u v) else 0 := by
  rw [sumArcs, cast_natSum, ← s.lists.sum_eq,
    (A.isRow_row u).sum_eq fun v w => (if s.has v then f v w else 0 : Nat)]
  exact sum_congr (by grind)

/-- The weight of the edges from `u` into the set. -/
def weightFrom (u : Nat) : Nat := s.sumArcs A u fun _ weight => weight

/-- So the weight is right. -/
theorem weightFrom_eq : s.weightFrom A u = ∑ v ∈ s.list, weight G u v := by
  rw [weightFrom, sumArcs_eq]; exact sumOver_congr (by grind)

/-- How many neighbours `u` has in the set. -/
def contacts (u : Nat) : Nat := s.sumArcs A u fun _ _ => 1

/-- How many others of the set `u` misses. -/
def misses (u : Nat) : Int := s.list.length - (if s.has u then 1 else 0) - s.contacts A u

/-- The count of missed vertices is right. -/
theorem misses_eq : s.misses A u = ∑ v ∈ s.list, missing G u v := by
  simp [misses, contacts, sumArcs_eq, Pricing.misses_eq s.distinct]

/-- Some vertices of the set are no more than the neighbours of `u` in it, those of them that it
misses, and itself. -/
theorem length_le_contacts {vs : List Nat} (distinct : vs.Nodup) (subset : ∀ v ∈ vs, v ∈ s.list)
    (u : Nat) :
    vs.length ≤ s.contacts A u + ∑ v ∈ vs, missing G u v + if u ∈ vs then 1 else 0 := by
  have := sumOver_le_of_subset (f := fun v => if G.weight u v ≠ 0 then 1 else 0) distinct subset
    (by grind)
  simp only [contacts, sumArcs_eq, Pricing.misses_eq distinct, Int.cast_ofNat_Int]
  omega

/-- Whether `u` has no neighbour in the set. -/
def avoids (u : Nat) : Bool := (A.row u).all fun a => !s.has a.head

/-- Then no edge leads from `u` into the set. -/
theorem weight_of_avoids {s : Marked G} {A : Adjacency G} (h : s.avoids A u) (hv : v ∈ s.list) :
    G.weight u v = 0 := by
  have := (A.isRow_row u).mem v
  grind [avoids, has_iff]

/-- The most weight that `u` has to so many vertices of the set. -/
def support (u count : Nat) : Nat := heaviest s.has (A.row u) count 0

/-- If at most `count` of some vertices of the set are not `u`, it has no more weight to them. -/
theorem le_support {vs : List Nat} {count : Nat} (distinct : vs.Nodup)
    (subset : ∀ v ∈ vs, v ∈ s.list) (few : (vs.erase u).length ≤ count) :
    ∑ v ∈ vs, weight G u v ≤ s.support A u count := by
  have lists : Lists G (setOf vs) vs :=
    ⟨distinct, by simp [setOf], fun v hv => lt_of_mem (subset v (by simpa [setOf] using hv))⟩
  rw [← lists.weightTo_eq]
  refine A.weightTo_le_heaviest (by simp +contextual [setOf, subset]) ?_
  refine Int.le_trans ?_ (Int.ofNat_le.2 few)
  rw [← (lists.sublist List.erase_sublist).card_eq]
  exact sum_le_sum (by grind [setOf, G.weight_self u])

end Marked
end PqCheck.Price.Pricing
