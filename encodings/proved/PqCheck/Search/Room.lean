import PqCheck.Search.Tolls

/-! # The step `room`

It bounds the number of newcomers, and gives each class its seats. It passes over the boundary, the
edges of the classes, and under `nondeg` the edges of the members.
-/

namespace PqCheck.Search

/-- The least of `start` and the values. -/
@[inline] def leastOf {α : Type} (start : Int) (xs : List α) (value : α → Int) : Int :=
  xs.foldl (fun least x => min least (value x)) start

/-- What is below each is below the least. -/
theorem le_leastOf {α : Type} {k start : Int} {xs : List α} {value : α → Int} (first : k ≤ start)
    (rest : ∀ x ∈ xs, k ≤ value x) : k ≤ leastOf start xs value :=
  List.foldlRecOn (motive := (k ≤ ·)) xs _ first fun _ le x hx => Int.le_min.2 ⟨le, rest x hx⟩

namespace Node
variable {P : Problem} (node : Node P) {X : VertexSet} {p : Nat} {vs : List Nat}

/-- The head's slack, or else the number of tolls of at most p. -/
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
    (∑ c ∈ classes, c.seats + ∑ v ∈ others, (if node.misses v ≤ p then 1 else 0)
      + node.farByNondeg p)
    node.members fun w => P.neighbours w node.isFree + p - node.misses w)

/-- A list that starts with a member is a class that the member heads. -/
def toColour : List Nat → Colour
  | [] => ⟨none, []⟩
  | u :: vs => if node.member.get u then ⟨u, vs⟩ else ⟨none, u :: vs⟩

/-- Whether no edge joins two of the vertices. -/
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

variable {node}

/-- The test for edges misses none. -/
theorem weight_of_hasNoEdge (h : hasNoEdge P vs) (u) (hu : u ∈ vs) (v) (hv : v ∈ vs) :
    P.graph.weight u v = 0 := by
  simp only [hasNoEdge, List.all_eq_true, Table.get_marks] at h
  refine Decidable.byContradiction fun edge => ?_
  obtain ⟨a, ha, rfl⟩ := List.mem_map.1 (((P.isRow u).mem v).2 edge)
  simpa [hv] using h u hu a ha

namespace Has
variable (h : node.Has X)
include h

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

/-- A newcomer from further out misses every member. -/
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

/-- The newcomers fit the room, under `nondeg`. -/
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

/-- Each newcomer takes at least the least weight from a sum's spare. -/
theorem le_roomBySum {s : SumLimit} (mem : s ∈ P.sums) (positive : 0 < s.lightest) :
    P.graph.card (node.newcomers X) ≤ node.spare s.weight s.bound / s.lightest := by
  obtain ⟨⟨_, mem⟩, lightest⟩ := P.sums_mem s mem
  rw [Int.le_ediv_iff_mul_le (by omega), Int.mul_comm]
  refine Int.le_trans ?_ (h.total_le_spare mem)
  rw [Graph.card, Graph.total]; termwise v; have := lightest v ‹_›; split <;> omega

end Has

/-- The step `room` loses no set, and the seats that it gives are right. -/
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
