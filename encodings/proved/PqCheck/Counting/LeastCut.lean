import PqCheck.Basic.Components
import PqCheck.Counting.Fewest

/-! # The least total cut, by counting

A vertex loses all but its heaviest edges, and a component in j clusters loses j − 1 edges. Each
bound takes a pass over the graph, and the second another for each limit.
-/

namespace PqCheck.Counting
variable {Q : Question} {G : Graph} {P : List VertexSet}

/-- The weight of each vertex's edges beyond its `most - 1` heaviest. -/
def lostWeight (A : Adjacency G) (most : Nat) : Int :=
  ∑ u < G.n, (∑ a ∈ (A.row u), a.weight - heaviest (fun _ => true) (A.row u) (most - 1) 0)

/-- A vertex keeps no more edges than its cluster has other members. -/
theorem lostWeight_le (A : Adjacency G) {most : Nat} (h : G.Partitions P)
    (few : ∀ X ∈ P, G.card X ≤ most) : lostWeight A most ≤ 2 * G.totalCut P := by
  rw [h.two_mul_totalCut, lostWeight, ← h.sum_vertices]
  refine sumOver_le_sumOver fun X hX => ?_
  rw [G.cut_eq_sum_members]
  refine sum_le_sum fun u hu => ?_
  split
  · have others : G.card (fun v => X v && G.weight u v != 0)
        ≤ ∑ v < G.n, if v = u then 0 else if X v then 1 else 0 :=
      sum_le_sum (by grind [G.weight_self u])
    have all := few X hX
    rw [Graph.card, sum_eq_add_others hu, if_pos ‹_›] at all
    have := A.weightTo_le_heaviest (allowed := fun _ => true) (count := most - 1) (by simp)
      (Int.le_trans others (by omega))
    rw [(A.isRow_row u).degree_eq]
    omega
  · omega

/-- The weight of the lightest edge. -/
def lightest (A : Adjacency G) : Nat :=
  ((List.range G.n).flatMap fun u => (A.row u).map (·.weight)).min?.getD 0

theorem lightest_le (A : Adjacency G) {u v : Nat} (edge : G.weight u v ≠ 0) :
    lightest A ≤ G.weight u v := by
  obtain ⟨a, ha, rfl⟩ := List.mem_map.1 (((A.isRow_row u).mem v).2 edge)
  exact List.min?_getD_le_of_mem (List.mem_flatMap.2 ⟨u,
    List.mem_range.2 (Graph.ends_of_weight edge).2.1,
    List.mem_map.2 ⟨a, ha, (A.isRow_row u).weight a ha⟩⟩)

/-- 1 if the partition cuts the edge from `v` to its parent, and otherwise 0. -/
def cutAbove (F : Forest G) (P : List VertexSet) (v : Nat) : Int :=
  if F.root v ≠ v ∧ home P v ≠ home P (F.parent v) then 1 else 0

/-- The total cut pays for each such edge, since no two vertices are each other's parent. -/
theorem lightest_mul_le (A : Adjacency G) (F : Forest G) (h : G.Partitions P) :
    lightest A * ∑ v < G.n, cutAbove F P v ≤ G.totalCut P := by
  let paid (u v : Nat) : Int := if v = F.parent u then lightest A * cutAbove F P u else 0
  have spread : lightest A * ∑ v < G.n, cutAbove F P v = ∑ u < G.n, ∑ v < G.n, paid u v := by
    rw [mul_sum]
    refine sum_congr fun u hu => ?_
    rw [sum_ite_eq]
    grind [cutAbove, F.step u hu, Graph.ends_of_weight]
  rw [spread, sum_pairs, sum_eq_zero (f := fun u => paid u u) (by grind [cutAbove]), Int.add_zero,
    h.totalCut_eq_homes]
  refine sum_le_sum fun u hu => sum_le_sum fun v hv => ?_
  have := F.step u hu
  have := F.step v (by omega)
  have := @lightest_le G A u v
  grind [cutAbove, G.weight_comm u v]

/-- Each cluster that meets a tree holds its root, or a vertex below an edge that is cut. -/
theorem clusters_meeting_tree (F : Forest G) (h : G.Partitions P) {root : Nat} {vs : List Nat}
    (inTree : ∀ v ∈ vs, v < G.n ∧ F.root v = root) :
    P.countP (vs.any ·) ≤ 1 + ∑ v < G.n, if root = F.root v then cutAbove F P v else 0 := by
  let top (v : Nat) : Int :=
    (if v = root then 1 else 0) + if root = F.root v then cutAbove F P v else 0
  have each : ∀ X ∈ P, (if vs.any X then 1 else 0) ≤ ∑ v < G.n, if X v then top v else 0 := by
    intro X hX
    have nonneg : ∀ v < G.n, 0 ≤ if X v then top v else 0 := by grind [cutAbove]
    split
    · obtain ⟨v, hv, member⟩ := List.any_eq_true.1 ‹_›
      obtain ⟨u, hu, member, same, isTop⟩ := F.exists_top (inTree v hv).1 member
      refine Int.le_trans ?_ (le_sum hu nonneg)
      obtain ⟨i, hi, rfl⟩ := List.getElem_of_mem hX
      have := (h.getElem_iff hu hi).1 member
      have := fun inner => h.getElem_iff (Graph.ends_of_weight (F.step u hu inner).1).2.2 hi
      grind [cutAbove]
    · exact sum_nonneg nonneg
  have all := sumOver_le_sumOver each
  rw [h.sum_vertices, sumOver_ite (vs.any ·), sum_add, sum_ite_eq] at all
  omega

namespace Tables
variable (T : Tables Q)

/-- The clusters that a component needs. A lone vertex has no edge to lose, and is passed over. -/
def pieces (vs : List Nat) : Nat :=
  if vs.length < 2 then 0
  else max (T.fewest vs) (if T.limits.any (exceeds T.adjacency vs ·.1) then 2 else 0)

theorem needs_pieces {vs : List Nat} (listed : IsListing Q.graph vs) :
    Needs Q vs (T.pieces vs) := by
  unfold pieces
  split
  · exact needs_zero
  refine (T.needs_fewest listed).max ?_
  split
  · obtain ⟨entry, member, over⟩ := List.any_eq_true.1 ‹_›
    obtain ⟨v, hv⟩ := List.exists_mem_of_length_pos (l := vs) (by omega)
    refine needs_two listed.known hv fun X cluster => Classical.byContradiction fun _ => ?_
    exact not_holds_of_exceeds _ listed over
      ((T.meets entry member X cluster).1.mono (by grind [Graph.Subset, setOf]))
  · exact needs_zero

/-- The clusters that the trees need beyond one each. -/
def splits (F : Forest Q.graph) : Int :=
  let trees := buckets Q.graph.n ((List.range Q.graph.n).map fun v => (F.root v, v))
  ∑ root < Q.graph.n, (T.pieces (trees[root]?.getD []) - 1 : Nat)

/-- A partition cuts at least so many edges of the forest. -/
theorem splits_le (F : Forest Q.graph) (h : Q.IsPartition P) :
    T.splits F ≤ ∑ v < Q.graph.n, cutAbove F P v := by
  refine Int.le_trans (sum_le_sum fun root known => ?_) (?_ : ∑ root < Q.graph.n,
    ∑ v < Q.graph.n, (if root = F.root v then cutAbove F P v else 0) ≤ _)
  · simp only [getElem?_buckets, if_pos known, Option.getD_some, List.filter_map, List.map_map,
      Function.comp_def, List.map_id']
    let tree := (List.range Q.graph.n).filter (F.root · = root)
    have := T.needs_pieces (vs := tree) ⟨List.nodup_range.filter _, by grind⟩ P h
    have := clusters_meeting_tree F h.partitions (vs := tree) (root := root) (by grind)
    have : 0 ≤ ∑ v < Q.graph.n, if root = F.root v then cutAbove F P v else 0 :=
      sum_nonneg (by grind [cutAbove])
    show ((T.pieces tree - 1 : Nat) : Int) ≤ _
    omega
  · rw [sum_comm]
    exact sum_le_sum fun v _ => by rw [sum_ite_eq]; grind [cutAbove]

/-- The better of the two bounds. -/
def leastCut : Int :=
  let most := T.limits.foldl (fun most entry => min most entry.2) Q.graph.n
  max ((lostWeight T.adjacency most + 1) / 2)
    (lightest T.adjacency * T.splits (.spanning T.adjacency))

/-- No partition cuts less. -/
theorem leastCut_le (h : Q.IsPartition P) : T.leastCut ≤ Q.graph.totalCut P := by
  refine Int.max_le.2 ⟨?_, Int.le_trans
    (Int.mul_le_mul_of_nonneg_left (T.splits_le _ h) (by omega)) (lightest_mul_le _ _ h.partitions)⟩
  have := lostWeight_le T.adjacency h.partitions fun X hX =>
    List.foldlRecOn (motive := fun most : Nat => Q.graph.card X ≤ most) T.limits
      (fun most entry => min most entry.2) (card_le_n X) fun _ _ entry member => by
        have := (T.meets entry member X (h.clusters X hX)).2
        omega
  omega

end Tables
end PqCheck.Counting
