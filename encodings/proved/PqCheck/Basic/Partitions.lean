import PqCheck.Basic.Clusters

/-! # Sums over the clusters of a partition -/

namespace PqCheck
variable {G : Graph} {P : List VertexSet} {u v : Nat}

/-- Each vertex lies in exactly one of the sets. -/
def Graph.Partitions (G : Graph) (P : List VertexSet) : Prop := ∀ v < G.n, P.countP (· v) = 1

theorem Question.IsPartition.partitions {Q : Question} (h : Q.IsPartition P) :
    Q.graph.Partitions P := h.once

/-- The position of the cluster that holds `v`. -/
def home (P : List VertexSet) (v : Nat) : Nat := P.findIdx (· v)

namespace Graph.Partitions

theorem exists_mem (h : G.Partitions P) (hv : v < G.n) : ∃ X ∈ P, X v :=
  List.countP_pos_iff.1 (by rw [h v hv]; omega)

theorem home_lt (h : G.Partitions P) (hv : v < G.n) : home P v < P.length :=
  List.findIdx_lt_length.2 (h.exists_mem hv)

/-- A vertex lies in the cluster at its home, and in no other. -/
theorem getElem_iff (h : G.Partitions P) (hv : v < G.n) {i : Nat} (hi : i < P.length) :
    P[i] v ↔ home P v = i := by
  replace h := h v hv
  unfold home
  induction P generalizing i with
  | nil => simp at hi
  | cons X P ih =>
    have := List.countP_eq_zero (p := (· v)) (l := P)
    rw [List.countP_cons] at h
    cases i with
    | zero => grind
    | succ i =>
      have := List.getElem_mem (Nat.lt_of_succ_lt_succ hi)
      rw [List.getElem_cons_succ, List.findIdx_cons]
      grind

/-- Two vertices share a cluster exactly if they have one home. -/
theorem together_iff (h : G.Partitions P) (hu : u < G.n) (hv : v < G.n) :
    (∃ X ∈ P, X u ∧ X v) ↔ home P u = home P v := by
  constructor
  · rintro ⟨X, member, has_u, has_v⟩
    obtain ⟨i, hi, rfl⟩ := List.getElem_of_mem member
    rw [(h.getElem_iff hu hi).1 has_u, (h.getElem_iff hv hi).1 has_v]
  · intro same
    have hi := h.home_lt hu
    exact ⟨_, List.getElem_mem hi, (h.getElem_iff hu hi).2 rfl, (h.getElem_iff hv hi).2 same.symm⟩

/-- Summing cluster by cluster counts each vertex once. -/
theorem sum_vertices (h : G.Partitions P) (f : Nat → Int) :
    ∑ X ∈ P, ∑ v < G.n, (if X v then f v else 0) = ∑ v < G.n, f v := by
  rw [sumOver_sum]
  exact sum_congr fun v hv => by rw [sumOver_ite (fun X : VertexSet => X v), h v hv]; omega

/-- Summing cluster by cluster counts a pair once if it shares a cluster, and otherwise not. -/
theorem sum_pair (h : G.Partitions P) (hu : u < G.n) (v : Nat) (c : Int) :
    ∑ X ∈ P, (if X u ∧ X v then c else 0) = if ∃ X ∈ P, X u ∧ X v then c else 0 := by
  have count := sumOver_ite (xs := P) (fun X => X u && X v) c
  have le : P.countP (fun X => X u && X v) ≤ P.countP (· u) := List.countP_mono_left (by grind)
  have pos := List.countP_pos_iff (p := fun X : VertexSet => X u && X v) (l := P)
  rw [h u hu] at le
  simp only [Bool.and_eq_true] at count pos
  simp only [count, ← pos]
  split
  · simp [show P.countP (fun X => X u && X v) = 1 by omega]
  · simp [show P.countP (fun X => X u && X v) = 0 by omega]

/-- The total cut is the weight that the clusters do not keep. -/
theorem totalCut_eq (h : G.Partitions P) : G.totalCut P = G.totalWeight - ∑ X ∈ P, G.inner X := by
  simp only [totalCut, totalWeight, inner, sumOver_sum, ← sum_sub]
  exact sum_congr fun u hu => sum_congr fun v _ => by rw [h.sum_pair hu]; split <;> omega

/-- The total cut is half the sum of the clusters' cuts. -/
theorem two_mul_totalCut (h : G.Partitions P) : 2 * G.totalCut P = ∑ X ∈ P, G.cut X := by
  simp only [totalCut, cut_eq_pairs, sumOver_sum, mul_sum]
  refine sum_congr fun u hu => sum_congr fun v hv => ?_
  have each (X : VertexSet) : (if X u ≠ X v then (G.weight u v : Int) else 0)
      = (if X u then (G.weight u v : Int) else 0) + (if X v then (G.weight u v : Int) else 0)
        - 2 * if X u ∧ X v then (G.weight u v : Int) else 0 := by grind
  simp only [each, sumOver_sub, sumOver_add, ← mul_sumOver, h.sum_pair hu]
  rw [sumOver_ite (fun X : VertexSet => X u), sumOver_ite (fun X : VertexSet => X v), h u hu,
    h v (by omega)]
  split <;> omega

/-- The total cut, from the vertices' homes. -/
theorem totalCut_eq_homes (h : G.Partitions P) :
    G.totalCut P = ∑ u < G.n, ∑ v < u, if home P u = home P v then 0 else G.weight u v :=
  sum_congr fun u hu => sum_congr fun v hv => by simp only [h.together_iff hu (by omega : v < G.n)]

end Graph.Partitions
end PqCheck
