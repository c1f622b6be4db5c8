import PqCheck.Basic.Partitions

/-! # Lemma 1 of Lokshtanov and Marx

If μ is monotone and every vertex lies in some (μ, p, q)-cluster, then the graph has a
(μ, p, q)-partition. `uncrossing` says this for any monotone μ, as the paper does.
`Question.exists_partition_iff` says it of a question, with its further limits and groups.

There are three departures from the text. The graph may be a multigraph. The paper repeats its step
until no clusters overlap, while this proof adds the clusters one at a time, in one pass. The
lemma's last sentence, that the partition can be found in polynomial time, is not stated.

No verdict of `pqcheck` rests on this lemma, since a "yes" always comes with its partition.
-/

namespace PqCheck
variable {G : Graph} {X Y : VertexSet}

/-- `X \ Y` holds the members of `X` that are not in `Y`. -/
scoped instance : SDiff VertexSet := ⟨fun X Y v => X v && !Y v⟩

@[simp] theorem sdiff_apply (v : Nat) : (X \ Y) v = (X v && !Y v) := rfl

theorem Graph.sdiff_subset : G.Subset (X \ Y) X := by simp +contextual [Subset]

/-- The cut is *posimodular*: d(X ∖ Y) + d(Y ∖ X) ≤ d(X) + d(Y). It holds edge by edge. -/
theorem Graph.cut_posimodular (G : Graph) (X Y : VertexSet) :
    G.cut (X \ Y) + G.cut (Y \ X) ≤ G.cut X + G.cut Y := by
  simp only [cut_eq_pairs, ← sum_add, sdiff_apply]
  refine sum_le_sum fun u _ => sum_le_sum fun v _ => ?_
  grind

/-- So one of two sets can give up their overlap, and its cut does not rise. -/
theorem Graph.cut_sdiff_le_or (G : Graph) (X Y : VertexSet) :
    G.cut (X \ Y) ≤ G.cut X ∨ G.cut (Y \ X) ≤ G.cut Y := by
  have := G.cut_posimodular X Y
  omega

/-- Of any two sets in the family, one stays in it when it gives up their overlap. -/
def Uncrosses (family : VertexSet → Prop) : Prop :=
  ∀ X Y, family X → family Y → family (X \ Y) ∨ family (Y \ X)

namespace Uncrosses
variable {family : VertexSet → Prop}

/-- Disjoint sets of the family and one more set yield disjoint sets with the same union. -/
theorem add_set (uncrosses : Uncrosses family) {P : List VertexSet} (all : ∀ Y ∈ P, family Y)
    (disjoint : ∀ v, P.countP (· v) ≤ 1) (new : family X) :
    ∃ R : List VertexSet, (∀ Y ∈ R, family Y)
      ∧ ∀ v, R.countP (· v) = if X v then 1 else P.countP (· v) := by
  induction P generalizing X with
  | nil => exact ⟨[X], by simpa, by simp⟩
  | cons Y P ih =>
    simp only [List.forall_mem_cons, List.countP_cons] at all disjoint ⊢
    replace ih {X} := @ih X all.2 fun v => Nat.le_of_add_right_le (disjoint v)
    obtain smaller | smaller := uncrosses X Y new all.1
    · obtain ⟨R, rest, counts⟩ := ih smaller
      refine ⟨Y :: R, List.forall_mem_cons.2 ⟨all.1, rest⟩, fun v => ?_⟩
      have := disjoint v
      rw [List.countP_cons, counts, sdiff_apply]
      grind only
    · obtain ⟨R, rest, counts⟩ := ih new
      refine ⟨(Y \ X) :: R, List.forall_mem_cons.2 ⟨smaller, rest⟩, fun v => ?_⟩
      rw [List.countP_cons, counts, sdiff_apply]
      grind only

/-- If the family covers the vertices, then some of its sets, none empty, partition them. -/
theorem exists_partition (uncrosses : Uncrosses family) (covers : ∀ v < G.n, ∃ X, family X ∧ X v) :
    ∃ P, G.Partitions P ∧ ∀ X ∈ P, family X ∧ ∃ v < G.n, X v := by
  have first (m : Nat) (hm : m ≤ G.n) : ∃ P : List VertexSet, (∀ X ∈ P, family X)
      ∧ (∀ v, P.countP (· v) ≤ 1) ∧ ∀ v < m, P.countP (· v) = 1 := by
    induction m with
    | zero => exact ⟨[], by simp⟩
    | succ m ih =>
      obtain ⟨P, all, disjoint, once⟩ := ih (by omega)
      obtain ⟨X, new, member⟩ := covers m hm
      obtain ⟨R, all, counts⟩ := uncrosses.add_set all disjoint new
      simp only [Nat.lt_succ_iff_lt_or_eq]
      exact ⟨R, all, fun v => by grind only [counts v, disjoint v],
        fun v _ => by grind only [counts v, once v]⟩
  obtain ⟨P, all, -, once⟩ := first G.n (Nat.le_refl _)
  refine ⟨P.filter fun X => ∃ v < G.n, X v, fun v hv => ?_, by simp +contextual [all]⟩
  rw [List.countP_filter, ← once v hv]
  exact List.countP_congr (by simpa using fun X _ member => ⟨v, hv, member⟩)

end Uncrosses

/-- **Lemma 1.** Let μ be monotone. If every vertex lies in some set with μ ≤ p and d ≤ q, then the
vertices can be partitioned into such sets. -/
theorem uncrossing (G : Graph) (μ : VertexSet → Nat) (p q : Nat)
    (monotone : ∀ X Y, G.Subset X Y → μ X ≤ μ Y)
    (covers : ∀ v < G.n, ∃ X, (μ X ≤ p ∧ G.cut X ≤ q) ∧ X v) :
    ∃ P, G.Partitions P ∧ ∀ X ∈ P, (μ X ≤ p ∧ G.cut X ≤ q) ∧ ∃ v < G.n, X v := by
  refine Uncrosses.exists_partition (fun X Y _ _ => ?_) covers
  have := monotone (X \ Y) X G.sdiff_subset
  have := monotone (Y \ X) Y G.sdiff_subset
  have := G.cut_sdiff_le_or X Y
  omega

namespace Question
variable {Q : Question}

/-- A cluster that gives up its overlap with another stays a cluster, unless its cut rises. -/
theorem IsCluster.sdiff (h : Q.IsCluster X) (other : Q.IsCluster Y)
    (le : Q.graph.cut (X \ Y) ≤ Q.graph.cut X) : Q.IsCluster (X \ Y) where
  measure p hp := (h.measure p hp).mono Graph.sdiff_subset
  cut q hq := Int.le_trans le (h.cut q hq)
  limits limit hl := (h.limits limit hl).mono Graph.sdiff_subset
  together group hg u hu v hv := by
    grind only [sdiff_apply, h.together group hg u hu v hv, other.together group hg v hv u hu]
  apart group hg u hu v hv := by grind only [sdiff_apply, h.apart group hg u hu v hv]

/-- **Lemma 1** and its converse, for a question that asks for no number of clusters and no least
size. There is a partition exactly if every vertex lies in a cluster. -/
theorem exists_partition_iff (noK : Q.k = none) (noMaxK : Q.maxK = none)
    (noMinSize : Q.minSize = 0) :
    (∃ P, Q.IsPartition P) ↔ ∀ v < Q.graph.n, ∃ X, Q.IsCluster X ∧ X v := by
  constructor
  · rintro ⟨P, h⟩ v hv
    obtain ⟨X, hX, member⟩ := h.partitions.exists_mem hv
    exact ⟨X, h.clusters X hX, member⟩
  · intro covers
    have uncrosses : Uncrosses Q.IsCluster := fun X Y hX hY =>
      (Q.graph.cut_sdiff_le_or X Y).imp (hX.sdiff hY) (hY.sdiff hX)
    obtain ⟨P, once, each⟩ := uncrosses.exists_partition covers
    exact ⟨P, {
      once
      nonempty := fun X hX => (each X hX).2
      clusters := fun X hX => (each X hX).1
      k := by simp [noK]
      maxK := by simp [noMaxK]
      minSize := fun X _ => noMinSize ▸ sum_nonneg (by grind) }⟩

end Question
end PqCheck
