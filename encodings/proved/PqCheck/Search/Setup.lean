import PqCheck.Search.Node

/-! # From a question to the first node

It takes O(m log m) time for m edges. Each cluster around the root is a valid set, and each tight
set agrees with the first node.
-/

namespace PqCheck.Search
variable (Q : Question) {X : VertexSet}

/-- Each link, as an edge that is heavier than all edges together. -/
def linkEdges : List Edge :=
  let heavy := (∑ e ∈ Q.graph.edges, e.weight).toNat + 1
  Q.links.map fun link => ⟨link.1, link.2, heavy⟩

/-- The limits, with no bound larger than matters. -/
def cappedLimits : List Limit :=
  Q.allLimits.map fun limit => ⟨limit.measure, min limit.bound (limit.measure.largest Q.graph.n)⟩

/-- The limit on misses that is the likelier to bind: `nondeg` leads if three times its bound is
below that of `nonedge`. Any would be sound. -/
def leadingOf (limits : List Limit) : Option Limit :=
  let rank : Limit → Nat
    | ⟨.nondeg, p⟩ => 6 * p + 1
    | limit => 2 * limit.bound
  ((limits.filter fun limit => !limit.measure matches .sum ..).mergeSort (rank · ≤ rank ·)).head?

/-- The limit with its least weight, if it is on a sum. -/
def sumOf (n : Nat) : Limit → Option SumLimit
  | ⟨.sum _ weight, bound⟩ => some ⟨weight, bound, ((List.range n).map weight).min?.getD 0⟩
  | _ => none

/-- For each vertex, the numbers of the groups that hold it. -/
def groupsOf (apart : List (List Nat)) : Table (List Nat) :=
  apart.zipIdx.foldl (init := .empty) fun table group =>
    group.1.foldl (init := table) fun table v => table.modify (group.2 :: ·) v

/-- A vertex has the numbers only of groups that hold it. -/
theorem mem_of_groupsOf (apart : List (List Nat)) :
    ∀ v, ∀ number ∈ (groupsOf apart).get v, ∃ group, apart[number]? = some group ∧ v ∈ group := by
  let Right (table : Table (List Nat)) :=
    ∀ v, ∀ number ∈ table.get v, ∃ group, apart[number]? = some group ∧ v ∈ group
  refine List.foldlRecOn (motive := Right) _ _ (fun _ _ => nofun) fun table right group mem =>
    List.foldlRecOn (motive := Right) _ _ right fun table right u hu v number => ?_
  grind [right v number, List.mem_zipIdx_iff_getElem?.1 mem]

/-- The question for a cluster around this root. -/
def Problem.of (root : Nat) : Problem :=
  let links : Graph := ⟨Q.graph.n, linkEdges Q⟩
  let graph : Graph := ⟨Q.graph.n, links.edges ++ Q.graph.edges⟩
  let adjacency := graph.adjacency
  let limits := cappedLimits Q
  { graph, links, limits, root, adjacency
    plain := Q.graph
    plain_n := rfl
    links_n := rfl
    weight_eq_add u v := (Graph.weight_append ..).trans (Nat.add_comm ..)
    groups := groupsOf Q.apart
    q := Q.cutBound
    leading := leadingOf limits
    leading_mem _ mem := (List.mem_filter.1 (List.mem_mergeSort.1 (List.mem_of_mem_head? mem))).1
    sums := limits.filterMap (sumOf Q.graph.n)
    sums_mem s mem := by
      obtain ⟨⟨μ, bound⟩, listed, same⟩ := List.mem_filterMap.1 mem
      cases μ <;> cases same
      exact ⟨⟨_, listed⟩, fun v hv => List.min?_getD_le_of_mem (List.mem_map_of_mem (by simpa))⟩
    linksAt := links.adjacency
    degrees := .upTo Q.graph.n
    weights := .upTo Q.graph.n
    mostNeighbours := ((List.range Q.graph.n).map (adjacency.row · |>.length)).max?.getD 0
    length_le u hu := List.le_max?_getD_of_mem (List.mem_map.2 ⟨u, by simpa, rfl⟩) }

variable {Q}

/-- A cluster around the root is valid, since it cuts no link. -/
theorem isValid_of_isCluster {root : Nat} (cluster : Q.IsCluster X) (has : X root)
    (inside : ∀ v, X v → v < Q.graph.n) : (Problem.of Q root).IsValid X := by
  obtain ⟨limits, cut, together, apart⟩ := Question.isCluster_iff.1 cluster
  refine ⟨inside, has, List.forall_mem_map.2 fun limit mem => ?_, fun u v hu hv shared => ?_,
    Int.le_trans (sum_le_sum fun u _ => sum_le_sum fun v _ => ?_) cut⟩
  · rw [Nat.min_def]; split
    · exact limits limit mem
    · exact limit.measure.atMost_largest Q.graph X
  · obtain ⟨number, at_u, at_v⟩ := List.any_eq_true.1 shared
    obtain ⟨group, is, at_u⟩ := mem_of_groupsOf Q.apart u number at_u
    obtain ⟨other, is', at_v⟩ := mem_of_groupsOf Q.apart v number (of_decide_eq_true at_v)
    exact apart group (List.mem_of_getElem? is) u at_u v (by grind) hu hv
  · split
    · have : Graph.weight ⟨Q.graph.n, linkEdges Q⟩ u v = 0 := by
        simp only [Graph.weight, ite_eq_right_iff, List.sum_eq_zero_iff_forall_eq_nat, linkEdges,
          List.forall_mem_map]
        exact fun _ link mem => by grind [together link mem]
      exact Int.ofNat_le.2 (Nat.le_of_eq
        (((Problem.of Q root).weight_eq_add u v).trans (congrArg (_ + ·) this)))
    · exact Int.le_refl 0

/-- The last number from `low` below `high` that passes a test, if those that pass come first. -/
def bisect (test : Nat → Bool) : (fuel low high : Nat) → Nat
  | 0, low, _ => low
  | fuel + 1, low, high =>
    let middle := (low + high) / 2
    if test middle then bisect test fuel middle high else bisect test fuel low middle

namespace Problem
variable (P : Problem)

/-- Among k vertices, one with d neighbours misses k − 1 − d. -/
def forcedMisses (k u : Nat) : Int := max 0 (k - 1 - P.neighbours u fun _ => true)

/-- The most vertices that a set can have. Under `nonedge`, bisection proposes it for a test. -/
def mostVertices : Nat :=
  match P.leading with
  | some ⟨.nonedge, p⟩ =>
    let counts := ((List.range P.graph.n).map (P.row · |>.length)).mergeSort (· ≥ ·)
    let most := bisect (fun k => ∑ d ∈ (counts.take k), (k - 1 - d : Nat) ≤ 2 * p)
      (P.graph.n.log2 + 1) 0 (P.graph.n + 1)
    if fitting ((List.range P.graph.n).map (P.forcedMisses (most + 1))) (2 * p) ≤ most then most
    else P.graph.n
  | _ => P.graph.n

variable {P}

/-- No valid set has more than the most vertices. -/
theorem IsValid.card_le (h : P.IsValid X) : P.graph.card X ≤ P.mostVertices := by
  have all : P.graph.card X ≤ P.graph.n :=
    Int.le_trans (sum_le_sum (g := fun _ => 1) (by grind)) (by simp)
  unfold mostVertices
  split
  next p leads =>
    extract_lets counts most
    clear_value most
    split
    next few =>
      refine Int.not_lt.1 fun many => Int.not_le.2 many (Int.le_trans
        (le_fitting (by omega) (by simp) fun price _ _ => ?_) few)
      have : P.graph.nonedges X ≤ p := h.holds (P.leading_mem _ leads)
      refine Int.le_trans ?_ (Int.add_le_add_right (a := 2 * P.graph.nonedges X) (by omega) _)
      rw [shortfall, sumOver_map, sumOver_range, P.graph.two_mul_nonedges, Graph.card]
      termwise u
      have := P.misses_eq ‹u < _› X
      have := P.graph.misses_nonneg X u
      have : P.neighbours u X ≤ P.neighbours u fun _ => true :=
        Int.ofNat_le.2 (List.countP_mono_left (by simp))
      grind [forcedMisses]
    next => exact all
  next => exact all

end Problem

/-- The node in which only the root is decided. -/
def Node.first (P : Problem) (known : P.root < P.graph.n) : Node P where
  toSides := (Sides.empty P).take P.root (by simp [Sides.isFree, Sides.empty, Table.get, known])
  least := 0
  most := P.mostVertices
  rooted := by simp [Sides.take]

/-- The first node has every tight set. -/
theorem Node.has_first {P : Problem} (known : P.root < P.graph.n) (h : P.IsTight X) :
    (first P known).Has X := by
  refine ⟨h, fun v => ?_, fun v has => ?_, card_nonneg .., h.card_le⟩
    <;> simp [first, Sides.take, Sides.bar, Sides.empty, Sides.isFree, Table.get]
  · exact (· ▸ h.root)
  · have := h.inside v has; omega

end PqCheck.Search
