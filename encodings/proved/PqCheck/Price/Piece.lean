import PqCheck.Basic.Sums

/-! # Bounds on disjoint pieces add up

Both the parts of the graph and the step `split` rest on this.
-/

namespace PqCheck.Price
variable {P : List VertexSet} {vertices : List Nat} {X Y : VertexSet} {v : Nat}

/-- A vertex that lies in one cluster does not lie in two. -/
theorem eq_of_countP_eq_one (once : P.countP (· v) = 1) (hX : X ∈ P) (hY : Y ∈ P) (inX : X v)
    (inY : Y v) : X = Y := by
  rw [List.countP_eq_length_filter, List.length_eq_one_iff] at once
  obtain ⟨Z, only⟩ := once
  have first : X ∈ P.filter (· v) := List.mem_filter.2 ⟨hX, inX⟩
  have second : Y ∈ P.filter (· v) := List.mem_filter.2 ⟨hY, inY⟩
  rw [only, List.mem_singleton] at first second
  rw [first, second]

/-- The sets are a partition of the listed vertices. -/
structure Covers (P : List VertexSet) (vertices : List Nat) : Prop where
  distinct : vertices.Nodup
  once : ∀ v ∈ vertices, P.countP (· v) = 1
  inside : ∀ X ∈ P, ∀ v, X v → v ∈ vertices

namespace Covers

/-- Each listed vertex has a cluster. -/
theorem exists_mem (h : Covers P vertices) (hv : v ∈ vertices) : ∃ X ∈ P, X v :=
  List.countP_pos_iff.1 (by rw [h.once v hv]; omega)

/-- A listed vertex lies in one cluster, and any other in none. -/
theorem countP_eq (h : Covers P vertices) (v : Nat) :
    P.countP (· v) = if v ∈ vertices then 1 else 0 := by
  split
  · exact h.once v ‹_›
  · exact List.countP_eq_zero.2 fun X hX => mt (h.inside X hX v) ‹_›

/-- Summing cluster by cluster counts each listed vertex once. -/
theorem sum_vertices {n : Nat} (h : Covers P vertices) (known : ∀ X ∈ P, ∀ v, X v → v < n)
    (f : Nat → Int) : ∑ X ∈ P, ∑ v < n, (if X v then f v else 0) = ∑ v ∈ vertices, f v := by
  rw [sumOver_sum, sumOver_of_nodup h.distinct fun v hv =>
    let ⟨X, hX, member⟩ := h.exists_mem hv; known X hX v member]
  refine sum_congr fun v _ => ?_
  rw [sumOver_ite (fun X : VertexSet => X v), h.countP_eq]
  split <;> simp

end Covers

/-- Some vertices, with a bound on the cost of their partitions. -/
structure Piece where
  vertices : List Nat
  bound : Int

/-- No partition of the piece into allowed clusters costs less than its bound. -/
def Piece.Holds (piece : Piece) (allowed : VertexSet → Prop) (cost : VertexSet → Int) : Prop :=
  ∀ P, Covers P piece.vertices → (∀ X ∈ P, allowed X) → piece.bound ≤ ∑ X ∈ P, cost X

open Classical in
/-- A partition costs at least the sum of the bounds of disjoint pieces, if each of its clusters is
allowed in some piece, or else misses them all and has no negative cost. -/
theorem sum_bounds_le {ι : Type} {names : List ι} {piece : ι → Piece} {cost : VertexSet → Int}
    {allowed : ι → VertexSet → Prop} (each : ∀ i ∈ names, (piece i).Holds (allowed i) cost)
    (distinct : (names.flatMap fun i => (piece i).vertices).Nodup)
    (once : ∀ i ∈ names, ∀ v ∈ (piece i).vertices, P.countP (· v) = 1)
    (placed : ∀ X ∈ P, (∃ i ∈ names, allowed i X ∧ ∀ v, X v → v ∈ (piece i).vertices)
      ∨ 0 ≤ cost X ∧ ∀ i ∈ names, ∀ v ∈ (piece i).vertices, ¬ X v) :
    ∑ i ∈ names, (piece i).bound ≤ ∑ X ∈ P, cost X := by
  induction names generalizing P with
  | nil => simpa using sumOver_nonneg (by simpa using placed)
  | cons i names ih =>
    obtain ⟨isOwn, own⟩ : ∃ isOwn : VertexSet → Bool,
        ∀ X, isOwn X ↔ allowed i X ∧ ∀ v, X v → v ∈ (piece i).vertices :=
      ⟨fun X => decide _, fun _ => decide_eq_true_iff⟩
    simp only [List.flatMap_cons, List.nodup_append, List.forall_mem_flatMap,
      List.forall_mem_cons] at distinct once each
    obtain ⟨distinct_own, distinct_rest, disjoint⟩ := distinct
    have count {keep : VertexSet → Bool} {v} (kept : ∀ X ∈ P, X v → keep X) :
        (P.filter keep).countP (· v) = P.countP (· v) := by
      rw [List.countP_filter]; exact List.countP_congr (by simpa using kept)
    have first := each.1 (P.filter isOwn)
      ⟨distinct_own, fun v hv => (count fun X hX => by grind [placed X hX]).trans (once.1 v hv),
        by grind⟩ (by grind)
    have rest := ih (P := P.filter (!isOwn ·)) each.2 distinct_rest
      (fun j hj v hv => (count (by grind)).trans (once.2 j hj v hv))
      (fun X hX => by grind [placed X (List.mem_filter.1 hX).1])
    rw [← sumOver_perm (List.filter_append_perm isOwn P), sumOver_append, sumOver_cons]
    exact Int.add_le_add first rest

end PqCheck.Price
