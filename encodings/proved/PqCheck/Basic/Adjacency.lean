import PqCheck.Basic.Cuts

/-! # Adjacency lists, with the proof that they are those of the graph

Building them takes O(m log m) time for m edges.
-/

namespace PqCheck

/-- An edge, as seen from one of its ends. -/
structure Arc where
  (head weight : Nat)

/-- The list holds each neighbour of `u` once, with the weight of its edge. -/
structure Graph.IsRow (G : Graph) (u : Nat) (row : List Arc) : Prop where
  distinct : (row.map (·.head)).Nodup
  weight : ∀ a ∈ row, a.weight = G.weight u a.head
  mem : ∀ v, v ∈ row.map (·.head) ↔ G.weight u v ≠ 0

namespace Graph.IsRow
variable {G : Graph} {u : Nat} {row other : List Arc}

theorem head_lt (h : G.IsRow u row) {a : Arc} (ha : a ∈ row) : a.head < G.n :=
  (ends_of_weight ((h.mem _).1 (List.mem_map_of_mem ha))).2.2

theorem perm (h : G.IsRow u row) (same : other.Perm row) : G.IsRow u other :=
  ⟨(same.map _).nodup_iff.2 h.distinct, fun a ha => h.weight a (same.subset ha),
    fun v => (same.map _).mem_iff.trans (h.mem v)⟩

/-- A sum along a row is a sum over the neighbours. -/
theorem sum_eq (h : G.IsRow u row) (f : Nat → Nat → Int) :
    ∑ a ∈ row, f a.head a.weight
      = ∑ v < G.n, if G.weight u v ≠ 0 then f v (G.weight u v) else 0 := by
  have := sumOver_of_nodup (f := fun v => f v (G.weight u v)) (n := G.n) h.distinct
    fun v hv => (ends_of_weight ((h.mem v).1 hv)).2.2
  simp only [h.mem, sumOver_map] at this
  rw [← this]
  exact sumOver_congr fun a ha => by rw [h.weight a ha]

theorem weightTo_eq (h : G.IsRow u row) (X : VertexSet) :
    G.weightTo u X = ∑ a ∈ row, if X a.head then a.weight else 0 := by
  rw [h.sum_eq fun v w => if X v then w else 0]
  exact sum_congr (by grind)

theorem degree_eq (h : G.IsRow u row) : G.degree u = ∑ a ∈ row, a.weight := by
  rw [h.sum_eq fun _ w => w]
  exact sum_congr (by grind)

end Graph.IsRow

namespace Adjacency

/-- The weight that a list of arcs, which may repeat a vertex, has to `v`. -/
private def load (row : List Arc) (v : Nat) : Int := ∑ a ∈ row, if a.head = v then a.weight else 0

private theorem load_nil (v : Nat) : load [] v = 0 := sumOver_nil

private theorem load_cons (a : Arc) (row : List Arc) (v : Nat) :
    load (a :: row) v = (if a.head = v then a.weight else 0 : Int) + load row v := sumOver_cons a

private def addEdge (n : Nat) (rows : Array (List Arc)) (e : Edge) : Array (List Arc) :=
  if e.u ≠ e.v ∧ e.u < n ∧ e.v < n then
    (rows.modify e.u (⟨e.v, e.weight⟩ :: ·)).modify e.v (⟨e.u, e.weight⟩ :: ·)
  else rows

private theorem load_addEdges (n : Nat) (edges : List Edge) (rows : Array (List Arc))
    (size : rows.size = n) (u v : Nat) :
    load ((edges.foldl (addEdge n) rows)[u]?.getD []) v
      = load (rows[u]?.getD []) v + Graph.weight ⟨n, edges⟩ u v := by
  induction edges generalizing rows with
  | nil => simp [Graph.weight]
  | cons e edges ih =>
    rw [List.foldl_cons, ih _ (by grind [addEdge])]
    simp only [Graph.weight, List.map_cons, List.sum_cons, addEdge]
    grind [load_cons]

/-- Puts an arc in front of a row, or adds it to the first if both have one head. -/
private def merge (a : Arc) : List Arc → List Arc
  | [] => [a]
  | b :: rest => if a.head = b.head then ⟨a.head, a.weight + b.weight⟩ :: rest else a :: b :: rest

private theorem load_merged (row : List Arc) (v : Nat) :
    load (row.foldr merge []) v = load row v := by
  induction row with
  | nil => rfl
  | cons a row ih =>
    rw [List.foldr_cons, load_cons, ← ih]
    cases row.foldr merge [] with
    | nil => exact load_cons ..
    | cons b rest => simp only [merge]; split <;> simp only [load_cons]; grind

private theorem merged_increases {row : List Arc} (sorted : row.Pairwise (·.head ≤ ·.head)) :
    (row.foldr merge []).Pairwise (·.head < ·.head)
      ∧ ∀ least, (∀ a ∈ row, least ≤ a.head) → ∀ a ∈ row.foldr merge [], least ≤ a.head := by
  induction row with
  | nil => simp
  | cons a row ih =>
    rw [List.pairwise_cons] at sorted
    obtain ⟨increases, above⟩ := ih sorted.2
    replace above := above a.head sorted.1
    clear ih sorted
    rw [List.foldr_cons]
    generalize row.foldr merge [] = rest at *
    cases rest with
    | nil => simp +contextual [merge]
    | cons b rest => simp only [merge]; split <;> simp_all <;> grind

private theorem load_of_distinct {row : List Arc} (increases : row.Pairwise (·.head < ·.head)) :
    (∀ a ∈ row, load row a.head = a.weight) ∧ ∀ v, v ∉ row.map (·.head) → load row v = 0 := by
  induction row with
  | nil => simp [load_nil]
  | cons b row ih =>
    rw [List.pairwise_cons] at increases
    have := ih increases.2
    simp only [load_cons, List.mem_map] at *
    grind

/-- One arc for each neighbour, in the order of the neighbours. -/
private def tidied (row : List Arc) : List Arc :=
  ((row.mergeSort (·.head ≤ ·.head)).foldr merge []).filter (·.weight ≠ 0)

private theorem isRow_tidied {G : Graph} {u : Nat} {row : List Arc}
    (loads : ∀ v, load row v = G.weight u v) : G.IsRow u (tidied row) := by
  have sorted : (row.mergeSort (·.head ≤ ·.head)).Pairwise (·.head ≤ ·.head) := by
    simpa using List.pairwise_mergeSort (le := (·.head ≤ ·.head)) (by grind) (by grind) row
  have increases := (merged_increases sorted).1
  have loads (v) : load ((row.mergeSort (·.head ≤ ·.head)).foldr merge []) v = G.weight u v := by
    rw [load_merged, ← loads]; exact sumOver_perm (List.mergeSort_perm ..)
  obtain ⟨listed, unlisted⟩ := load_of_distinct increases
  unfold tidied
  generalize (row.mergeSort (·.head ≤ ·.head)).foldr merge [] = merged at *
  simp only [loads] at listed unlisted
  refine ⟨List.pairwise_map.2 ((increases.filter _).imp Nat.ne_of_lt), by grind, fun v => ?_⟩
  have := unlisted v
  simp only [List.mem_map, List.mem_filter] at *
  grind

end Adjacency

/-- Each vertex's row, with its heaviest edge first. -/
structure Adjacency (G : Graph) where
  rows : Array (List Arc)
  isRow : ∀ u, G.IsRow u (rows[u]?.getD [])
  heaviestFirst : ∀ u : Nat, (rows[u]?.getD []).Pairwise (·.weight ≥ ·.weight)

open Adjacency in
def Graph.adjacency (G : Graph) : Adjacency G where
  rows := (G.edges.foldl (addEdge G.n) (.replicate G.n [])).map
    fun row => (tidied row).mergeSort (·.weight ≥ ·.weight)
  isRow u := by
    have loads (v) := load_addEdges G.n G.edges (.replicate G.n []) (by simp) u v
    have empty (v) : load ((Array.replicate G.n [])[u]?.getD []) v = 0 := by
      grind [load_nil]
    simp only [empty, Int.zero_add] at loads
    have := (isRow_tidied loads).perm (List.mergeSort_perm _ (·.weight ≥ ·.weight))
    rw [Array.getElem?_map]
    generalize (G.edges.foldl _ _ : Array _)[u]? = row at *
    cases row <;> simpa [tidied] using this
  heaviestFirst u := by
    rw [Array.getElem?_map]
    cases (G.edges.foldl _ _ : Array _)[u]? with
    | none => simp
    | some row =>
      simpa using
        List.pairwise_mergeSort (le := (·.weight ≥ ·.weight)) (by grind) (by grind) (tidied row)

namespace Adjacency
variable {G : Graph} (A : Adjacency G)

@[inline] def row (u : Nat) : List Arc := A.rows[u]?.getD []

theorem isRow_row (u : Nat) : G.IsRow u (A.row u) := A.isRow u

/-- Each edge once, with its lesser end first, in the order of the ends. Steps number them so. -/
def edges : List Edge :=
  (List.range G.n).flatMap fun u =>
    (((A.row u).filter (u < ·.head)).mergeSort (·.head ≤ ·.head)).map fun a => ⟨u, a.head, a.weight⟩

theorem of_mem_edges {e : Edge} (h : e ∈ A.edges) :
    e.u < e.v ∧ e.v < G.n ∧ e.weight = G.weight e.u e.v ∧ e.weight ≠ 0 := by
  simp only [edges, List.mem_flatMap, List.mem_map, List.mem_mergeSort, List.mem_filter] at h
  obtain ⟨u, -, a, ⟨ha, _⟩, rfl⟩ := h
  have row := A.isRow_row u
  grind [row.head_lt ha, row.weight a ha, (row.mem _).1 (List.mem_map_of_mem ha)]

/-- A sum along the edges is a sum over the adjacent pairs. -/
theorem sum_edges (f : Nat → Nat → Nat → Int) :
    ∑ e ∈ A.edges, f e.u e.v e.weight
      = ∑ v < G.n, ∑ u < v, if G.weight v u ≠ 0 then f u v (G.weight v u) else 0 := by
  simp only [edges, sumOver_flatMap, sumOver_map, sumOver_perm (List.mergeSort_perm ..),
    sumOver_filter, sumOver_range, decide_eq_true_eq]
  rw [sum_congr fun u _ => (A.isRow_row u).sum_eq fun v w => if u < v then f u v w else 0, sum_comm]
  refine sum_congr fun v hv => ?_
  rw [← sum_ite_lt (Nat.le_of_lt hv)]
  exact sum_congr fun u _ => by grind [G.weight_comm u v]

end Adjacency

/-- The weight of the first `count` arcs whose heads are allowed, plus `start`. -/
@[specialize] def heaviest (allowed : VertexSet) : List Arc → (count start : Nat) → Nat
  | a :: row, count + 1, start =>
    if allowed a.head then heaviest allowed row count (start + a.weight)
    else heaviest allowed row (count + 1) start
  | _, _, start => start

private theorem le_heaviest {allowed S : VertexSet} {row : List Arc}
    (sorted : row.Pairwise (·.weight ≥ ·.weight)) (subset : ∀ a ∈ row, S a.head → allowed a.head)
    {count start spare top : Nat} (below : ∀ a ∈ row, a.weight ≤ top)
    (few : ∑ a ∈ row, (if S a.head then 1 else 0) ≤ count + spare) :
    start + ∑ a ∈ row, (if S a.head then a.weight else 0)
      ≤ heaviest allowed row count start + spare * top := by
  induction row generalizing count start spare top with
  | nil => simp [heaviest]; exact Int.le_add_of_nonneg_right (Int.natCast_nonneg (spare * top))
  | cons a row ih =>
    rw [List.pairwise_cons] at sorted
    cases count with
    | zero =>
      have := Int.mul_le_mul_of_nonneg_left few (Int.natCast_nonneg top)
      have : ∑ b ∈ (a :: row), (if S b.head then b.weight else 0)
          ≤ top * ∑ b ∈ (a :: row), if S b.head then 1 else 0 := by
        rw [mul_sumOver]; exact sumOver_le_sumOver (by grind)
      simp only [heaviest, Int.natCast_zero, Int.zero_add, Int.mul_comm spare] at *
      omega
    | succ count =>
      have ih := fun count start spare =>
        @ih sorted.2 (by grind) count start spare a.weight sorted.1
      have := Int.mul_le_mul_of_nonneg_left (Int.ofNat_le.2 (below a (by simp)))
        (Int.natCast_nonneg spare)
      have := subset a (by simp)
      have := ih count (start + a.weight) spare
      have := ih count (start + a.weight) (spare + 1)
      have := ih (count + 1) start spare
      simp only [sumOver_cons, heaviest] at *
      grind

/-- The edges from `u` to at most `count` allowed vertices weigh no more than the heaviest such. -/
theorem Adjacency.weightTo_le_heaviest {G : Graph} (A : Adjacency G) {allowed S : VertexSet}
    {u count : Nat} (subset : ∀ v, G.weight u v ≠ 0 → S v → allowed v)
    (few : G.card (fun v => S v && G.weight u v != 0) ≤ count) :
    G.weightTo u S ≤ heaviest allowed (A.row u) count 0 := by
  have row := A.isRow_row u
  have few : ∑ a ∈ (A.row u), (if S a.head then 1 else 0) ≤ count + (0 : Nat) := by
    rw [row.sum_eq fun v _ => if S v then 1 else 0]
    exact Int.le_trans (sum_le_sum (by grind)) few
  have below : ∀ a ∈ A.row u, a.weight ≤ (((A.row u).map (·.weight)).max?.getD 0) :=
    fun a ha => List.le_max?_getD_of_mem (List.mem_map_of_mem ha)
  simpa [row.weightTo_eq] using le_heaviest (start := 0) (allowed := allowed) (row := A.row u)
    (A.heaviestFirst u) (fun a ha => subset _ ((row.mem _).1 (List.mem_map_of_mem ha))) below few

end PqCheck
