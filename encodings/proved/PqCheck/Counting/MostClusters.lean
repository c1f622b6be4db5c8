import PqCheck.Basic.Components
import PqCheck.Basic.Partitions

/-! # The most clusters that a partition can have

It is the least of k, the limit on k, the number of vertices once each group together is merged,
and the total size over the least size. The time is linear, but for sorting the links.
-/

namespace PqCheck.Counting
variable {Q : Question} {P : List VertexSet}

/-- The graph whose edges are the links. -/
def linkGraph (Q : Question) : Graph := ⟨Q.graph.n, Q.links.map fun (u, v) => ⟨u, v, 1⟩⟩

/-- A cluster cuts no edge of the graph of links. -/
theorem same_of_linked {X : VertexSet} {u v : Nat} (cluster : Q.IsCluster X)
    (linked : (linkGraph Q).weight u v ≠ 0) : X u = X v := by
  have links := (Question.isCluster_iff.1 cluster).2.2.1
  rw [Graph.weight, if_pos (Graph.ends_of_weight linked)] at linked
  simp only [ne_eq, List.sum_eq_zero_iff_forall_eq_nat, linkGraph, List.forall_mem_map] at linked
  grind

/-- The number of components of the links. -/
def bundles (Q : Question) : Nat :=
  let F := Forest.spanning (linkGraph Q).adjacency
  (Q.graph.card fun v => F.root v = v).toNat

/-- Each cluster holds the root of a component of the links. -/
theorem length_le_bundles (h : Q.IsPartition P) : P.length ≤ bundles Q := by
  unfold bundles
  generalize Forest.spanning (linkGraph Q).adjacency = F
  have each : ∀ X ∈ P, 1 ≤ ∑ v < Q.graph.n, if X v then (if F.root v = v then 1 else 0) else 0 := by
    intro X hX
    obtain ⟨v, hv, member⟩ := h.nonempty X hX
    obtain ⟨u, hu, member, -, isRoot | ⟨inner, leaves⟩⟩ := F.exists_top hv member
    · exact Int.le_trans (by simp [member, isRoot]) (le_sum (n := Q.graph.n) hu (by grind))
    · exact absurd (same_of_linked (h.clusters X hX) (F.step u hu inner).1 ▸ member) leaves
  have := sumOver_le_sumOver each
  simp only [h.partitions.sum_vertices, sumOver_const, Graph.card, decide_eq_true_eq] at this ⊢
  omega

/-- The clusters' least sizes add up to at most the size of the graph. -/
theorem length_mul_minSize_le (h : Q.IsPartition P) :
    P.length * Q.minSize ≤ (∑ v < Q.graph.n, Q.size v).toNat := by
  have := sumOver_le_sumOver h.minSize
  simp only [Graph.total, h.partitions.sum_vertices, sumOver_const] at this
  omega

/-- The most clusters that there can be. -/
def mostClusters (Q : Question) : Nat :=
  let most := bundles Q
  let bySize := if Q.minSize = 0 then most else (∑ v < Q.graph.n, Q.size v).toNat / Q.minSize
  min (min most bySize) (min (Q.k.getD most) (Q.maxK.getD most))

/-- No partition has more. -/
theorem length_le_mostClusters (h : Q.IsPartition P) : P.length ≤ mostClusters Q := by
  have most := length_le_bundles h
  simp only [mostClusters, Nat.le_min]
  refine ⟨⟨most, ?_⟩, ?_, ?_⟩
  · split
    · exact most
    · exact (Nat.le_div_iff_mul_le (by omega)).2 (length_mul_minSize_le h)
  · cases hk : Q.k with
    | none => exact most
    | some k => exact Nat.le_of_eq (h.k k hk)
  · cases hk : Q.maxK with
    | none => exact most
    | some k => exact h.maxK k hk

end PqCheck.Counting
