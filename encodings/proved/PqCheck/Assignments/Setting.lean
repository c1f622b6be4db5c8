import PqCheck.Assignments.Edges

/-! # What a proof by assignments has to rule out

A partition that would refute the claim has at most `most` clusters, and a total cut of at most
`allowed`. These are the m and T of docs/certificates.md.
-/

namespace PqCheck.Assignments
variable {Q : Question}

/-- All that is the same at every node. -/
structure Setting (Q : Question) where
  adjacency : Adjacency Q.graph
  edges : Array Edge
  sums : List (SumLimit Q)
  q : Nat
  (most allowed : Int)

/-- The partition is one of those to rule out. -/
structure Setting.Covers (S : Setting Q) (L : Labelling Q) : Prop where
  ends_lt : ∀ e ∈ S.edges, e.u < Q.graph.n ∧ e.v < Q.graph.n
  most : L.count ≤ S.most
  allowed : cutWeight S.edges L.home ≤ S.allowed
  q : ∀ c < L.count, cutWeight S.edges (L.home · == c) ≤ S.q

/-- The setting for partitions with at most `most` clusters, and any limit on the total cut. -/
def Setting.of (Q : Question) (most : Int) (limit : Option Int) : Setting Q :=
  let allowed := min (∑ e ∈ Q.graph.edges, e.weight) (most * Q.cutBound / 2)
  let allowed := min allowed (limit.getD allowed)
  { adjacency := Q.graph.adjacency, edges := numbered (linked Q), sums := SumLimit.all Q
    q := Q.cutBound, most, allowed := allowed / granularity Q.graph * granularity Q.graph }

/-- The total cut is half the sum of the clusters' cuts, and is a sum of weights. -/
theorem Setting.exists_covered {P : List VertexSet} {most : Int} {limit : Option Int}
    (wellFormed : Q.WellFormed) (h : Q.IsPartition P) (few : P.length ≤ most)
    (cheap : ∀ x ∈ limit, Q.graph.totalCut P ≤ x) : ∃ L, (Setting.of Q most limit).Covers L := by
  obtain ⟨L, count, cut⟩ := exists_labelling wellFormed h
  have kept := fun link => L.home_link (link := link) wellFormed
  refine ⟨L, ends_lt_of_numbered (G := linked Q), count ▸ few, ?_, fun c hc => ?_⟩
  · have all : crossing Q.graph L.home ≤ ∑ e ∈ Q.graph.edges, e.weight :=
      Int.le_trans (sum_le_sum fun _ _ => sum_le_sum (by grind)) Q.graph.totalWeight_le
    have half := sumOver_le_sumOver fun X hX => (Question.isCluster_iff.1 (h.clusters X hX)).2.1
    rw [← h.partitions.two_mul_totalCut, sumOver_const] at half
    have := Int.mul_le_mul_of_nonneg_right few (Int.natCast_nonneg Q.cutBound)
    simp only [of, cutWeight_numbered, crossing_linked kept]
    rw [← Int.ediv_mul_cancel (granularity_dvd Q.graph L.home)]
    refine Int.mul_le_mul_of_nonneg_right (Int.ediv_le_ediv ?_ ?_) (Int.natCast_nonneg _)
    · unfold granularity; omega
    · cases limit <;> simp at cheap ⊢ <;> omega
  · simp only [of, cutWeight_numbered]
    rw [crossing_linked fun link hl => by rw [kept link hl], ← cut_eq_crossing]
    exact (Question.isCluster_iff.1 (L.isCluster c hc)).2.1

end PqCheck.Assignments
