import PqCheck.Search.Limits

/-! # The tolls of a class, and the room that they leave under `nonedge`

k vertices of a class with no edge inside add at least its first k tolls in missing edges.
-/

namespace PqCheck.Search

/-- A class as a step gives it: with no edge inside, or else missed by the member that heads it. -/
structure Colour where
  head : Option Nat
  vertices : List Nat

/-- A vertex misses all others that a set takes from among its non-neighbours. -/
theorem countP_le_misses (G : Graph) (S : VertexSet) {u : Nat} {vs : List Nat} (distinct : vs.Nodup)
    (known : ∀ v ∈ vs, v < G.n) (missed : ∀ v ∈ vs, G.weight u v = 0) (hu : u < G.n) :
    vs.countP S ≤ G.misses S u + if u ∈ vs then 1 else 0 := by
  rw [← Int.mul_one (Nat.cast _), ← sumOver_ite, sumOver_of_nodup distinct known,
    sum_single hu (ite ..), Graph.misses]
  termwise v; grind

namespace Node
variable {P : Problem} (node : Node P) {X : VertexSet} {p : Nat} {vs : List Nat}

/-- The k-th of a class by misses, from 0, has the toll misses + k. -/
def tolls (vs : List Nat) : List Int :=
  (ascending (vs.map node.misses)).zipIdx.map fun x => x.1 + x.2

/-- The seats of the classes and the room, under `nonedge`. -/
def roomByNonedge (p : Nat) (colours : List Colour) : List Class × Int :=
  let slack := node.slack p
  let others := node.others (colours.flatMap (·.vertices))
  (colours.map fun c => ⟨c.vertices, fitting (node.tolls c.vertices) slack⟩,
    fitting (colours.flatMap (node.tolls ·.vertices) ++ others.map node.misses) slack
      (if node.hasFar then node.count else none))

/-- The vertices are free and distinct, and no edge joins two of them. -/
structure IsIndependent (vs : List Nat) : Prop where
  distinct : vs.Nodup
  free : ∀ v ∈ vs, node.isFree v
  noEdge : ∀ u ∈ vs, ∀ v ∈ vs, P.graph.weight u v = 0

variable {node}

/-- Each of k newcomers from a class misses the k − 1 others. -/
theorem IsIndependent.length_le (h : node.IsIndependent vs) {S : VertexSet} {some : List Nat}
    (perm : some.Perm (vs.filter S)) {u : Nat} (hu : u ∈ some) :
    S u ∧ some.length ≤ P.graph.misses S u + 1 := by
  obtain ⟨hu, has⟩ := List.mem_filter.1 (perm.subset hu)
  have known (v) (hv : v ∈ vs) := lt_of_free (h.free v hv)
  have := countP_le_misses P.graph S h.distinct known (h.noEdge u hu) (known u hu)
  rw [perm.length_eq, ← List.countP_eq_length_filter]
  exact ⟨has, by simpa [hu] using this⟩

/-- The k newcomers from a class add at least its first k tolls in missing edges. -/
theorem IsIndependent.le_shortfall (h : node.IsIndependent vs) (S : VertexSet) (price : Int) :
    ∑ v ∈ vs, (if S v then 2 * price - (2 * node.misses v + P.graph.misses S v) else 0)
      ≤ 2 * shortfall (node.tolls vs) price := by
  obtain ⟨some, perm, le⟩ := sum_ranked_le_ascending node.misses
    (fun x rank => max 0 (price - (x + rank))) vs S (by grind) (by grind)
  rw [shortfall, tolls, sumOver_map, ← sumOver_filter, ← sumOver_perm perm, ← sum_zipIdx]
  refine Int.le_trans ?_ (Int.mul_le_mul_of_nonneg_left le (by omega))
  have ranks : 2 * ∑ x ∈ some.zipIdx, x.2 = ∑ _x ∈ some.zipIdx, (some.length - 1) := by
    simp [sum_ranks]
  refine Int.le_of_add_le_add_right (Int.le_trans ?_ (Int.add_le_add_left (Int.le_of_eq ranks) _))
  simp only [mul_sumOver, ← sumOver_add]
  exact sumOver_le_sumOver fun x hx => by
    have := (h.length_le perm (List.fst_mem_of_mem_zipIdx hx)).2; omega

namespace Has
variable (h : node.Has X)
include h

/-- The members of a set meet the limit. -/
theorem slack_nonneg (leads : P.leading = some ⟨.nonedge, p⟩) : 0 ≤ node.slack p := by
  have := Int.le_trans (sum_nonneg fun v hv => by
    have := node.misses_nonneg hv; have := P.graph.misses_nonneg (node.newcomers X) v; omega)
    (h.misses_le_slack leads)
  omega

/-- At any price, some newcomers cost no more than the slack and what they fall short of it. -/
theorem price_le (leads : P.leading = some ⟨.nonedge, p⟩) {S : VertexSet} (price : Int) :
    2 * (price * ∑ v < P.graph.n, if S v then (if node.newcomers X v then 1 else 0) else 0)
      ≤ 2 * node.slack p + ∑ v < P.graph.n, if S v then (if node.newcomers X v then
        2 * price - (2 * node.misses v + P.graph.misses (node.newcomers X) v) else 0) else 0 := by
  refine Int.le_trans ?_ (Int.add_le_add_right (h.misses_le_slack leads) _)
  termwise v
  have := node.misses_nonneg ‹v < _›
  have := P.graph.misses_nonneg (node.newcomers X) v
  grind

/-- The newcomers from a class fit its seats, under `nonedge`. -/
theorem le_seatsByNonedge (leads : P.leading = some ⟨.nonedge, p⟩) (free : node.IsIndependent vs) :
    vs.countP (node.newcomers X) ≤ fitting (node.tolls vs) (node.slack p) := by
  refine le_fitting (h.slack_nonneg leads) (by simp) fun price _ _ => ?_
  have total := h.price_le leads (S := (· ∈ vs)) price
  simp only [decide_eq_true_eq, ← sumOver_of_nodup free.distinct
    fun v hv => lt_of_free (free.free v hv), sumOver_ite, Int.mul_one] at total
  have := free.le_shortfall (node.newcomers X) price
  omega

/-- The newcomers fit the room, under `nonedge`. -/
theorem le_roomByNonedge (leads : P.leading = some ⟨.nonedge, p⟩) {colours : List Colour}
    (distinct : (colours.flatMap (·.vertices)).Nodup)
    (known : ∀ v ∈ colours.flatMap (·.vertices), v < P.graph.n)
    (each : ∀ c ∈ colours, node.IsIndependent c.vertices) :
    P.graph.card (node.newcomers X) ≤ (node.roomByNonedge p colours).2 := by
  refine le_fitting (h.slack_nonneg leads) (by have := node.count_pos; grind) fun price _ low => ?_
  have total := h.price_le leads (S := fun _ => true) price
  simp only [if_true, ← Graph.card.eq_1] at total
  refine Int.le_of_mul_le_mul_left (Int.le_trans total ?_) (by omega)
  rw [Int.mul_add]
  refine Int.add_le_add_left (Int.le_trans
    (node.sum_le_listed distinct known _ (fun _ => 0) (by simp) fun v _ far => ?_) ?_) _
  · have := P.graph.misses_nonneg (node.newcomers X) v
    have := node.misses_of_far (u := v)
    have := node.hasFar_of (u := v)
    have := low node.count
    grind [node.mem_boundary v]
  · simp only [shortfall, sumOver_append, sumOver_flatMap, sumOver_map, sum_const, Int.mul_zero,
      Int.add_zero]
    rw [Int.mul_add, mul_sumOver, mul_sumOver]
    exact Int.add_le_add (sumOver_le_sumOver fun c hc => (each c hc).le_shortfall _ price)
      (sumOver_le_sumOver fun v _ => by have := P.graph.misses_nonneg (node.newcomers X) v; omega)

end Has
end Node
end PqCheck.Search
