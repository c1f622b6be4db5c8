import PqCheck.Search.Limits

/-! # The step `room`

It bounds the number of newcomers, and gives each class its seats. It passes over the boundary, the
edges of the classes, and under `nondeg` the edges of the members.
-/

namespace PqCheck.Search

/-- A class as a step gives it: with no edge inside, or else missed by the member that heads it. -/
structure Colour where
  head : Option Nat
  vertices : List Nat

/-- The least of `start` and the values. -/
@[inline] def leastOf {α : Type} (start : Int) (xs : List α) (value : α → Int) : Int :=
  xs.foldl (fun least x => min least (value x)) start

theorem le_leastOf {α : Type} {k start : Int} {xs : List α} {value : α → Int} (first : k ≤ start)
    (rest : ∀ x ∈ xs, k ≤ value x) : k ≤ leastOf start xs value :=
  List.foldlRecOn (motive := (k ≤ ·)) xs _ first fun _ le x hx => Int.le_min.2 ⟨le, rest x hx⟩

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

def seatsByNondeg (p : Nat) : Colour → Int
  | ⟨some head, _⟩ => max 0 (p - node.misses head)
  | ⟨none, vs⟩ => ∑ toll ∈ (node.tolls vs), if toll ≤ p then 1 else 0

/-- The most newcomers from further out than the boundary, under `nondeg`. -/
def farByNondeg (p : Nat) : Int :=
  if node.hasFar ∧ node.count ≤ p then
    leastOf (p - node.misses P.root) node.members fun w => p - node.misses w
  else 0

/-- The seats of the classes and the room, under `nondeg`. -/
def roomByNondeg (p : Nat) (colours : List Colour) : List Class × Int :=
  let classes := colours.map fun c => Class.mk c.vertices (node.seatsByNondeg p c)
  let others := node.others (colours.flatMap (·.vertices))
  (classes, leastOf
    (∑ c ∈ classes, c.seats + ∑ v ∈ others, (if node.misses v ≤ p then 1 else 0) + node.farByNondeg p)
    node.members fun w => P.neighbours w node.isFree + p - node.misses w)

/-- A list that starts with a member is a class that the member heads. -/
def toColour : List Nat → Colour
  | [] => ⟨none, []⟩
  | u :: vs => if node.member.get u then ⟨u, vs⟩ else ⟨none, u :: vs⟩

def hasNoEdge (P : Problem) (vs : List Nat) : Bool :=
  let marks := Table.marks vs
  vs.all fun u => (P.row u).all (!marks.get ·.head)

/-- Lowers the most vertices, and gives the classes their seats. -/
def lowerRoom (hints : List Json) : Check (Node P × List Class) := do
  let colours := (← hints.mapM (·.toList (·.toIndex P.graph.n))).map node.toColour
  node.requireFree (colours.flatMap (·.vertices))
  require (∀ c ∈ colours, ∀ w ∈ c.head, P.leading matches some ⟨.nondeg, _⟩ ∧ node.member.get w
    ∧ ∀ v ∈ c.vertices, P.weight w v = 0) "a member does not miss all of its class"
  require (∀ c ∈ colours, c.head = none → hasNoEdge P c.vertices) "a class has an edge"
  let bounds : List Class × Int := match P.leading with
    | some ⟨.nonedge, p⟩ => node.roomByNonedge p colours
    | some ⟨.nondeg, p⟩ => node.roomByNondeg p colours
    | _ => ([], node.room)
  let room := leastOf bounds.2 (P.sums.filter (0 < ·.lightest))
    fun s => node.spare s.weight s.bound / s.lightest
  return ({ node with toSides := node.pruned }.atMost (node.count + room), bounds.1)

/-- The vertices are free and distinct, and no edge joins two of them. -/
structure IsIndependent (vs : List Nat) : Prop where
  distinct : vs.Nodup
  free : ∀ v ∈ vs, node.isFree v
  noEdge : ∀ u ∈ vs, ∀ v ∈ vs, P.graph.weight u v = 0

variable {node}

theorem weight_of_hasNoEdge (h : hasNoEdge P vs) (u) (hu : u ∈ vs) (v) (hv : v ∈ vs) :
    P.graph.weight u v = 0 := by
  simp only [hasNoEdge, List.all_eq_true, Table.get_marks] at h
  refine Decidable.byContradiction fun edge => ?_
  obtain ⟨a, ha, rfl⟩ := List.mem_map.1 (((P.isRow u).mem v).2 edge)
  simpa [hv] using h u hu a ha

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

theorem le_seatsByNonedge (leads : P.leading = some ⟨.nonedge, p⟩) (free : node.IsIndependent vs) :
    vs.countP (node.newcomers X) ≤ fitting (node.tolls vs) (node.slack p) := by
  refine le_fitting (h.slack_nonneg leads) (by simp) fun price _ _ => ?_
  have total := h.price_le leads (S := (· ∈ vs)) price
  simp only [decide_eq_true_eq, ← sumOver_of_nodup free.distinct
    fun v hv => lt_of_free (free.free v hv), sumOver_ite, Int.mul_one] at total
  have := free.le_shortfall (node.newcomers X) price
  omega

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

/-- Among k newcomers from a class, one misses at least the k-th toll. -/
theorem le_seatsByNondeg (leads : P.leading = some ⟨.nondeg, p⟩) (free : node.IsIndependent vs) :
    vs.countP (node.newcomers X) ≤ node.seatsByNondeg p ⟨none, vs⟩ := by
  obtain ⟨some, perm, le⟩ := sum_ranked_le_ascending node.misses
    (fun x rank => if x + rank ≤ p then 1 else 0) vs (node.newcomers X) (by grind) (by grind)
  rw [seatsByNondeg, tolls, sumOver_map, List.countP_eq_length_filter, ← perm.length_eq]
  refine Int.le_trans (Int.le_trans (b := ∑ _x ∈ some.zipIdx, 1) (by simp)
    (sumOver_le_sumOver fun x hx => ?_)) le
  obtain ⟨has, _⟩ := free.length_le perm (List.fst_mem_of_mem_zipIdx hx)
  have := h.misses_le leads (u := x.1) (by grind)
  have := List.snd_lt_of_mem_zipIdx hx
  omega

theorem le_farByNondeg (leads : P.leading = some ⟨.nondeg, p⟩) :
    ∑ v < P.graph.n, (if node.newcomers X v ∧ v ∉ node.boundary then 1 else 0)
      ≤ node.farByNondeg p := by
  have missed (w) (member : node.member.get w) :
      ∑ v < P.graph.n, (if node.newcomers X v ∧ v ∉ node.boundary then 1 else 0)
        ≤ p - node.misses w := by
    refine Int.le_trans ?_ (Int.le_sub_left_of_add_le (h.misses_le leads (h.members w member)))
    refine sum_le_sum fun v _ => ?_
    have := fun far => node.weight_eq_zero (u := v) far member
    grind [node.mem_boundary v, h.side v, P.graph.weight_comm v w]
  unfold farByNondeg
  split
  · exact le_leastOf (missed _ node.rooted) fun w hw => missed w ((node.mem_members w).1 hw)
  · refine Int.le_of_eq (sum_eq_zero fun v _ => ?_)
    have := P.graph.misses_nonneg (node.newcomers X) v
    have := node.misses_of_far (u := v)
    have := node.hasFar_of (u := v)
    have := h.misses_le leads (u := v)
    grind [node.mem_boundary v]

theorem le_roomByNondeg (leads : P.leading = some ⟨.nondeg, p⟩) {colours : List Colour}
    (distinct : (colours.flatMap (·.vertices)).Nodup)
    (known : ∀ v ∈ colours.flatMap (·.vertices), v < P.graph.n)
    (each : ∀ c ∈ colours, c.vertices.countP (node.newcomers X) ≤ node.seatsByNondeg p c) :
    P.graph.card (node.newcomers X) ≤ (node.roomByNondeg p colours).2 := by
  refine le_leastOf (Int.le_trans (node.sum_le_listed distinct known _ _ (by grind) (by grind))
    (Int.add_le_add (Int.add_le_add ?_ ?_) (h.le_farByNondeg leads))) fun w hw => ?_
  · rw [sumOver_flatMap]
    simp only [sumOver_map, sumOver_ite, Int.mul_one]
    exact sumOver_le_sumOver each
  · refine sumOver_le_sumOver fun v _ => ?_
    have := P.graph.misses_nonneg (node.newcomers X) v
    have := h.misses_le leads (u := v)
    grind
  · have member := (node.mem_members w).1 hw
    have := h.misses_le leads (h.members w member)
    have : P.graph.card (node.newcomers X)
        ≤ P.neighbours w node.isFree + P.graph.misses (node.newcomers X) w := by
      rw [P.neighbours_eq, Graph.card, Graph.misses]; termwise v; grind [h.side v]
    omega

theorem le_roomBySum {s : SumLimit} (mem : s ∈ P.sums) (positive : 0 < s.lightest) :
    P.graph.card (node.newcomers X) ≤ node.spare s.weight s.bound / s.lightest := by
  obtain ⟨⟨_, mem⟩, lightest⟩ := P.sums_mem s mem
  rw [Int.le_ediv_iff_mul_le (by omega), Int.mul_comm]
  refine Int.le_trans ?_ (h.total_le_spare mem)
  rw [Graph.card, Graph.total]; termwise v; have := lightest v ‹_›; split <;> omega

end Has

theorem lowerRoom_sound {hints : List Json} {after : Node P} {classes : List Class}
    (ok : node.lowerRoom hints = .ok (after, classes)) :
    after.Has = node.Has ∧ node.Seats classes := by
  simp only [lowerRoom, bind_eq_ok, require_eq_ok, exists_unit, pure_eq_ok, Prod.mk.injEq] at ok
  obtain ⟨lists, -, free, headed, noEdge, rfl, rfl⟩ := ok
  generalize lists.map node.toColour = colours at *
  obtain ⟨distinct, free⟩ := of_requireFree free
  have known (v hv) := lt_of_free (free v hv)
  have frees (c) (hc : c ∈ colours) (v) (hv : v ∈ c.vertices) :=
    free v (List.mem_flatMap.2 ⟨c, hc, hv⟩)
  have nodups := (List.pairwise_flatMap.1 distinct).1
  have independent (c) (hc : c ∈ colours) (plain : c.head = none) : node.IsIndependent c.vertices :=
    ⟨nodups c hc, frees c hc, weight_of_hasNoEdge (noEdge c hc plain)⟩
  have seats (seats : Colour → Int) (few : ∀ X, node.Has X → ∀ c ∈ colours,
      c.vertices.countP (node.newcomers X) ≤ seats c) :
      node.Seats (colours.map fun c => ⟨c.vertices, seats c⟩) := by
    refine ⟨by rwa [List.flatMap_map], by rwa [List.flatMap_map], fun X h => ?_⟩
    refine List.forall_mem_map.2 fun c hc => Int.le_trans ?_ (few X h c hc)
    exact Int.ofNat_le.2 (List.countP_mono_left fun v hv => by grind [frees c hc v hv])
  have narrows (room : Int) (le : ∀ X, node.Has X → P.graph.card (node.newcomers X) ≤ room) :
      ({ node with toSides := node.pruned }.atMost (node.count + leastOf room
        (P.sums.filter fun s : SumLimit => 0 < s.lightest)
        fun s => node.spare s.weight s.bound / s.lightest)).Has
        = node.Has := by
    funext X
    rw [has_atMost, show Has { node with toSides := node.pruned } X = node.Has X by
      simp only [has_iff]; rfl, eq_iff_iff, and_iff_left_iff_imp]
    refine fun h => h.card_eq ▸ Int.add_le_add_left (le_leastOf (le X h) fun s hs => ?_) _
    exact h.le_roomBySum (List.mem_filter.1 hs).1 (by simpa using (List.mem_filter.1 hs).2)
  split
  next p leads =>
    have each (c hc) := independent c hc (Option.eq_none_iff_forall_not_mem.2
      fun w hw => by simpa [leads] using (headed c hc w hw).1)
    exact ⟨narrows _ fun X h => h.le_roomByNonedge leads distinct known each,
      seats _ fun X h c hc => h.le_seatsByNonedge leads (each c hc)⟩
  next p leads =>
    have each (X) (h : node.Has X) : ∀ c ∈ colours,
        c.vertices.countP (node.newcomers X) ≤ node.seatsByNondeg p c
      | ⟨none, _⟩, hc => h.le_seatsByNondeg leads (independent _ hc rfl)
      | ⟨some w, vs⟩, hc => by
        obtain ⟨-, member, missed⟩ := headed _ hc w rfl
        have few := countP_le_misses P.graph (node.newcomers X) (nodups _ hc)
          (fun v hv => lt_of_free (frees _ hc v hv)) (by simpa using missed)
          (node.of_member w member).1
        rw [if_neg fun hw => by simp [not_member_of_free (frees _ hc w hw)] at member] at few
        have := h.misses_le leads (h.members w member)
        simp only [seatsByNondeg] at few ⊢; omega
    exact ⟨narrows _ fun X h => h.le_roomByNondeg leads distinct known (each X h), seats _ each⟩
  next => exact ⟨narrows _ fun X h => h.card_le_room, node.seats_nil⟩

end Node
end PqCheck.Search
