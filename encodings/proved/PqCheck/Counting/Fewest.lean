import PqCheck.Basic.Partitions
import PqCheck.Counting.Members

/-! # The fewest clusters that some vertices need

Every count here is one argument: if no cluster holds more than so much of a weight, then the
vertices need their total weight over that. The weight is that of a sum, or 1 on a group apart, or
1 / k on a vertex whose cluster has at most k members. Each limit takes a pass over the vertices.
-/

namespace PqCheck.Counting
variable {Q : Question} {vs : List Nat} {X : VertexSet}

/-- In every partition, at least so many clusters hold one of the vertices. -/
def Needs (Q : Question) (vs : List Nat) (count : Nat) : Prop :=
  ∀ P, Q.IsPartition P → count ≤ P.countP (vs.any ·)

theorem needs_zero : Needs Q vs 0 := fun _ _ => Nat.zero_le _

theorem Needs.max {a b : Nat} (ha : Needs Q vs a) (hb : Needs Q vs b) : Needs Q vs (max a b) :=
  fun P h => Nat.max_le.2 ⟨ha P h, hb P h⟩

/-- Vertices that fit in no one cluster need two. -/
theorem needs_two {v : Nat} (known : ∀ v ∈ vs, v < Q.graph.n) (hv : v ∈ vs)
    (tooMany : ∀ X, Q.IsCluster X → ∃ u ∈ vs, ¬ X u) : Needs Q vs 2 := by
  intro P h
  obtain ⟨X, hX, has_v⟩ := h.partitions.exists_mem (known v hv)
  obtain ⟨u, hu, outside⟩ := tooMany X (h.clusters X hX)
  obtain ⟨Y, hY, has_u⟩ := h.partitions.exists_mem (known u hu)
  have first : X ∈ P.filter (vs.any ·) := List.mem_filter.2 ⟨hX, List.any_eq_true.2 ⟨v, hv, has_v⟩⟩
  have second : Y ∈ P.filter (vs.any ·) := List.mem_filter.2 ⟨hY, List.any_eq_true.2 ⟨u, hu, has_u⟩⟩
  rw [List.countP_eq_length_filter]
  generalize P.filter (vs.any ·) = met at first second
  match met with
  | [] | [_] => grind
  | _ :: _ :: _ => simp

/-- The vertices' total weight over a cluster's capacity, rounded up. -/
@[inline] def clustersFor (vs : List Nat) (weight : Nat → Nat) (capacity : Nat) : Nat :=
  ((∑ v ∈ vs, weight v).toNat + (capacity - 1)) / max 1 capacity

/-- The vertices need so many clusters, if none holds more of the weight than the capacity. -/
theorem needs_clustersFor {weight : Nat → Nat} {capacity : Nat} (listed : IsListing Q.graph vs)
    (fits : ∀ X, Q.IsCluster X → Q.graph.total weight X ≤ capacity) :
    Needs Q vs (clustersFor vs weight capacity) := by
  intro P h
  have each : ∀ X ∈ P, ∑ v < Q.graph.n, (if X v then (if v ∈ vs then weight v else 0) else 0)
      ≤ if vs.any X then ((max 1 capacity : Nat) : Int) else 0 := fun X hX => by
    split
    · exact Int.le_trans (sum_le_sum (by grind))
        (Int.le_trans (fits X (h.clusters X hX)) (by omega))
    · exact Int.le_of_eq (sum_eq_zero (by grind))
  have all := sumOver_le_sumOver each
  rw [h.partitions.sum_vertices, ← sumOver_of_nodup listed.distinct listed.known,
    sumOver_ite (vs.any ·)] at all
  rw [clustersFor, Nat.div_le_iff_le_mul_add_pred (by omega), Nat.mul_comm]
  omega

/-- If a set has at most k members and each gets 1 / k of a whole, they get at most the whole. -/
theorem total_shares_le {G : Graph} {most : Nat → Nat} (whole : Nat)
    (few : ∀ v < G.n, X v → G.card X ≤ most v) : G.total (fun v => whole / most v) X ≤ whole := by
  obtain ⟨count, same⟩ := Int.eq_ofNat_of_zero_le (a := G.card X) (sum_nonneg (by grind))
  have each : ∀ v < G.n, X v → whole / most v ≤ whole / count := fun v hv member => by
    have : (if X v then 1 else 0) ≤ G.card X :=
      le_sum (f := fun v => if X v then 1 else 0) hv (by grind)
    exact Nat.div_le_div_left (by grind) (by grind)
  refine Int.le_trans (sum_le_sum (g := fun v => if X v then (whole / count : Nat) else 0) ?_) ?_
  · intro v hv
    split
    · exact Int.ofNat_le.2 (each v hv ‹_›)
    · omega
  · rw [sum_members, same]
    exact Int.ofNat_le.2 (Nat.div_mul_le_self ..)

/-- The clusters that the vertices need for a limit that allows `most` members. -/
def fewestFor {G : Graph} (A : Adjacency G) (vs : List Nat) (limit : Limit) (most : Nat) : Nat :=
  let members v := max 1 (mostMembersWith A limit most v)
  -- With this common denominator the shares are exact. Any other would be sound.
  let whole := vs.foldl (fun whole v => whole.lcm (members v)) 1
  max (clustersFor vs (fun v => whole / members v) whole) <|
    match limit.measure with
    | .sum _ weight => clustersFor vs weight limit.bound
    | _ => 0

theorem needs_fewestFor (A : Adjacency Q.graph) {limit : Limit} {most : Nat}
    (listed : IsListing Q.graph vs)
    (meets : ∀ X, Q.IsCluster X → limit.Holds Q.graph X ∧ Q.graph.card X ≤ most) :
    Needs Q vs (fewestFor A vs limit most) := by
  refine .max (needs_clustersFor listed fun X h => total_shares_le _ fun v hv member => ?_) ?_
  · exact Int.le_trans (card_le_mostMembersWith A (meets X h).1 (meets X h).2 hv member)
      (Int.ofNat_le.2 (Nat.le_max_right ..))
  · obtain ⟨_ | _ | _, p⟩ := limit
    · exact needs_clustersFor listed fun X h => (meets X h).1
    all_goals exact needs_zero

/-- For each number below `n`, the values that are paired with it. -/
def buckets (n : Nat) (pairs : List (Nat × Nat)) : Array (List Nat) :=
  pairs.foldr (fun (key, value) table => table.modify key (value :: ·)) (.replicate n [])

/-- A bucket holds the values of its key, in their order. -/
theorem getElem?_buckets (n : Nat) (pairs : List (Nat × Nat)) (key : Nat) : (buckets n pairs)[key]?
    = if key < n then some ((pairs.filter (·.1 = key)).map (·.2)) else none := by
  unfold buckets
  induction pairs with
  | nil => simp [Array.getElem?_replicate]
  | cons pair pairs ih => rw [List.foldr_cons, Array.getElem?_modify, ih]; grind

/-- What counting looks up about a question. -/
structure Tables (Q : Question) where
  adjacency : Adjacency Q.graph
  /-- Each limit, with the most members that it allows. -/
  limits : List (Limit × Nat)
  meets : ∀ entry ∈ limits, ∀ X, Q.IsCluster X → entry.1.Holds Q.graph X ∧ Q.graph.card X ≤ entry.2
  /-- The numbers of each vertex's groups apart. -/
  groupsAt : Array (List Nat)
  inGroup : ∀ v : Nat, ∀ number ∈ groupsAt[v]?.getD [], ∃ group ∈ Q.apart[number]?, v ∈ group

/-- Builds the tables, once for a question. -/
def tables (Q : Question) : Tables Q :=
  let A := Q.graph.adjacency
  let degree := ((List.range Q.graph.n).map (neighbours A)).max?.getD 0
  { adjacency := A
    limits := Q.allLimits.map fun limit => (limit, mostMembers Q.graph.n degree limit)
    meets := List.forall_mem_map.2 fun limit member X cluster =>
      have holds := (Question.isCluster_iff.1 cluster).1 limit member
      ⟨holds, card_le_mostMembers A
        (fun _ hv => List.le_max?_getD_of_mem (List.mem_map_of_mem (List.mem_range.2 hv))) holds⟩
    groupsAt := buckets Q.graph.n (Q.apart.zipIdx.flatMap fun (group, i) => group.map (·, i))
    inGroup v number := by
      rw [getElem?_buckets]
      split <;> simp [List.mem_zipIdx_iff_getElem?]
      grind }

namespace Tables
variable (T : Tables Q)

/-- The most of the vertices that lie in one group apart. A count would be sound for any group, so
the choice of the group needs no proof. -/
def mostApart (vs : List Nat) : Nat :=
  let runs := (vs.flatMap (T.groupsAt[·]?.getD [])).mergeSort.splitBy (· == ·)
  let number := ((runs.maxOn? (·.length)).bind (·.head?)).getD 0
  clustersFor vs (fun v => if number ∈ T.groupsAt[v]?.getD [] then 1 else 0) 1

/-- A cluster holds at most one vertex of a group apart. -/
theorem total_group_le (number : Nat) (cluster : Q.IsCluster X) :
    Q.graph.total (fun v => if number ∈ T.groupsAt[v]?.getD [] then 1 else 0) X ≤ 1 := by
  by_cases met : ∃ u, X u ∧ number ∈ T.groupsAt[u]?.getD []
  · obtain ⟨u, has_u, listed⟩ := met
    obtain ⟨group, hg, hu⟩ := T.inGroup u number listed
    refine Int.le_trans (sum_le_sum (g := fun v => if v = u then 1 else 0) fun v _ => ?_)
      (by rw [sum_ite_eq]; omega)
    have := cluster.apart group (List.mem_of_getElem? hg) u hu v
    have := T.inGroup v number
    grind
  · rw [Graph.total, sum_eq_zero (by grind)]
    omega

/-- The most clusters that the vertices need for any one limit or group apart. -/
def fewest (vs : List Nat) : Nat :=
  T.limits.foldl (fun count (limit, most) => max count (fewestFor T.adjacency vs limit most))
    (T.mostApart vs)

theorem needs_fewest (listed : IsListing Q.graph vs) : Needs Q vs (T.fewest vs) :=
  List.foldlRecOn _ _ (needs_clustersFor listed fun _ => T.total_group_le _)
    fun _ needs entry member => needs.max (needs_fewestFor _ listed (T.meets entry member))

end Tables
end PqCheck.Counting
