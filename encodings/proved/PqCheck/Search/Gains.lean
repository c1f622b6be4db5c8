import PqCheck.Search.Node

/-! # The steps `gain` and `dear`

Newcomers lower the cut by no more than their gains. A step passes over the boundary's edges.
-/

namespace PqCheck.Search

/-- Some vertices, and how many of them a set can hold. -/
structure Class where
  vertices : List Nat
  seats : Int

/-- The gains of a class, with 0 for each that finds no seat. -/
def Class.seated (c : Class) (gain : Nat → Int) : List Int :=
  (ascending (c.vertices.map (-gain ·))).zipIdx.map fun x => if x.2 < c.seats then -x.1 else 0

/-- What the gains have above a threshold, in all. -/
def surplus (gains : List Int) (threshold : Nat) : Int := ∑ x ∈ gains, max 0 (x - threshold)

/-- Those of a class that fit its seats have no more surplus than its seated gains. -/
theorem Class.le_surplus (c : Class) (gain : Nat → Int) (threshold : Nat) {S : VertexSet}
    (few : c.vertices.countP S ≤ c.seats) :
    ∑ v ∈ c.vertices, (if S v then max 0 (gain v - threshold) else 0)
      ≤ surplus (c.seated gain) threshold := by
  obtain ⟨some, perm, le⟩ := sum_ranked_le_ascending (-gain ·)
    (fun x rank => max 0 ((if rank < c.seats then -x else 0) - threshold)) c.vertices S
    (by grind) (by grind)
  rw [surplus, seated, sumOver_map, ← sumOver_filter, ← sumOver_perm perm, ← sum_zipIdx]
  refine Int.le_trans (sumOver_le_sumOver fun x hx => ?_) le
  have := List.snd_lt_of_mem_zipIdx hx
  rw [perm.length_eq, ← List.countP_eq_length_filter] at this
  omega

namespace Node
variable {P : Problem} (node : Node P) {X : VertexSet} {u : Nat} {classes : List Class}

/-- The classes are disjoint, and no set that the node has takes more than their seats. -/
structure Seats (classes : List Class) : Prop where
  distinct : (classes.flatMap (·.vertices)).Nodup
  known : ∀ v ∈ classes.flatMap (·.vertices), v < P.graph.n
  few : ∀ X, node.Has X → ∀ c ∈ classes, c.vertices.countP X ≤ c.seats

/-- Without classes, nothing is claimed. -/
theorem seats_nil : node.Seats [] := ⟨.nil, by simp, by simp⟩

/-- reach(u): the most weight from `u` to the members and the newcomers that it may be with. -/
def reach (u : Nat) : Int :=
  node.link.get u + heaviest (fun t => node.isFree t && !P.areApart u t) (P.row u) (node.room - 1) 0

/-- gain(u), the most by which a newcomer lowers the cut. -/
def gainOf (u : Nat) : Int := node.link.get u + node.reach u - P.degree u

/-- The sum of the largest `count` positive gains that find a seat. -/
def bestGains (classes : List Class) (count : Nat) : Int :=
  let gain (u : Nat) := if node.isFree u && node.contacts.get u != 0 then node.gainOf u else 0
  let gains := (classes.flatMap (·.seated gain)
    ++ (node.others (classes.flatMap (·.vertices))).map gain).filter (0 < ·)
  let threshold := ((ascending gains).reverse[count]?.getD 0).toNat
  threshold * count + surplus gains threshold

variable {node}

/-- Beside one newcomer, there is room for r − 1. -/
theorem Has.card_others (h : node.Has X) (has : X u) (free : node.isFree u) :
    P.graph.card (fun v => node.newcomers X v && v != u) ≤ (node.room - 1 : Nat) := by
  have := card_without P.graph (X := node.newcomers X) (lt_of_free free) (by grind)
  have := h.card_le_room
  omega

/-- A newcomer's edges into the set weigh at most its reach. -/
theorem Has.le_reach (h : node.Has X) (has : X u) (free : node.isFree u) :
    P.graph.weightTo u X ≤ node.reach u := by
  rw [h.weightTo_eq, reach]
  refine Int.add_le_add_left (P.adjacency.weightTo_le_heaviest (fun v => ?_)
    (Int.le_trans ?_ (h.card_others has free))) _
  · have := h.tight.apart u v; grind [Graph.weight_self]
  · unfold Graph.card; termwise v; grind [Graph.weight_self]

/-- Any `count` newcomers lower the cut by no more than the best gains. -/
theorem Has.le_bestGains (h : node.Has X) (seats : node.Seats classes) {S : VertexSet} {count : Nat}
    (subset : ∀ v, S v → X v ∧ node.isFree v) (few : P.graph.card S ≤ count) :
    ∑ u < P.graph.n, (if S u then node.link.get u + P.graph.weightTo u X - P.graph.degree u else 0)
      ≤ node.bestGains classes count := by
  unfold bestGains
  extract_lets gain gains threshold
  have lowers (u : Nat) (newcomer : S u) :
      node.link.get u + P.graph.weightTo u X - P.graph.degree u ≤ gain u := by
    have := h.le_reach (subset u newcomer).1 (subset u newcomer).2
    have : P.graph.weightTo u X ≤ P.graph.degree u := sum_le_sum (by grind)
    have (far : node.contacts.get u = 0) : (node.link.get u : Int) = 0 := by
      rw [node.link_eq]; exact sum_eq_zero fun v _ => by grind [node.weight_eq_zero far]
    simp only [gain, gainOf, P.degree_eq]; grind
  have covered := node.sum_le_listed seats.distinct seats.known
    (fun v => if S v then max 0 (gain v - threshold) else 0) (fun _ => 0) (by simp)
    fun v _ => by simp only [gain, node.mem_boundary]; grind
  have all : surplus gains threshold = ∑ c ∈ classes, surplus (c.seated gain) threshold
      + ∑ v ∈ (node.others (classes.flatMap (·.vertices))), max 0 (gain v - threshold) := by
    rw [surplus, sumOver_filter, sumOver_congr (g := fun x => max 0 (x - threshold)) (by grind)]
    simp only [sumOver_append, sumOver_flatMap, sumOver_map, surplus]
  refine Int.le_trans (b := threshold * P.graph.card S + _) ?_ (Int.add_le_add
    (Int.mul_le_mul_of_nonneg_left few (by omega)) (Int.le_trans covered ?_))
  · unfold Graph.card; termwise v; have := lowers v; clear_value gain threshold; split <;> grind
  · rw [all, sum_const, Int.mul_zero, Int.add_zero, sumOver_flatMap]
    refine Int.add_le_add (sumOver_le_sumOver fun c hc => c.le_surplus _ _ ?_)
      (sumOver_le_sumOver fun _ _ => by omega)
    exact Int.le_trans (Int.ofNat_le.2 (List.countP_mono_left fun v _ has => (subset v has).1))
      (seats.few X h c hc)

variable (node)

/-- Bars vertices with which even the best other newcomers leave the cut above q. -/
def dear (classes : List Class) (hints : List Json) : Check (Node P) :=
  let needed := node.cut - node.bestGains classes (node.room - 1) - P.q
  node.settleAll false (fun now u => node.link.get u + now.reach u - P.degree u < needed) hints
    "a vertex gains enough to join"

/-- No set holds a vertex that `dear` bars. -/
theorem dear_sound {node after : Node P} {hints : List Json} (seats : node.Seats classes)
    (ok : node.dear classes hints = .ok after) : after.Has = node.Has := by
  refine has_settleAll ok fun u now X h h' free free' test => Bool.eq_false_iff.2 fun has => ?_
  have others := h.le_bestGains seats (by grind) (h.card_others has free)
  have cut := h.cut_eq
  rw [sum_eq_add_others (lt_of_free free), if_pos (by grind)] at cut
  rw [sum_congr (g := fun v => if v = u then 0 else if node.newcomers X v then
    node.link.get v + P.graph.weightTo v X - P.graph.degree v else 0) (by grind)] at others
  have := h'.le_reach has free'
  have := h.tight.cut
  simp only [P.degree_eq, decide_eq_true_eq] at test
  omega

/-- Reads classes, each of which lies in one group apart and so has one seat. -/
def readGroups (hints : List Json) : Check (List Class) := do
  let classes := (← hints.mapM (·.toList (·.toIndex P.graph.n))).map (Class.mk · 1)
  node.requireFree (classes.flatMap (·.vertices))
  require (∀ c ∈ classes, ∃ u ∈ c.vertices.head?, ∃ group ∈ P.groups.get u,
    ∀ v ∈ c.vertices, group ∈ P.groups.get v) "a class is in no group to keep apart"
  return classes

/-- A set holds at most one vertex of a group apart. -/
theorem readGroups_sound {node : Node P} {hints : List Json}
    (ok : node.readGroups hints = .ok classes) : node.Seats classes := by
  simp only [readGroups, bind_eq_ok, require_eq_ok, pure_eq_ok, exists_unit] at ok
  obtain ⟨lists, -, free, grouped, rfl⟩ := ok
  obtain ⟨distinct, free⟩ := of_requireFree free
  refine ⟨distinct, fun v hv => lt_of_free (free v hv), fun X h c hc => ?_⟩
  obtain ⟨-, -, group, -, shared⟩ := grouped c hc
  have distinct := (List.pairwise_flatMap.1 distinct).1 c hc
  obtain ⟨vs, -, rfl⟩ := List.mem_map.1 hc
  have same (u) (hu : u ∈ vs.filter X) (v) (hv : v ∈ vs.filter X) : u = v := by
    rw [List.mem_filter] at hu hv
    exact h.tight.apart u v hu.2 hv.2
      (List.any_eq_true.2 ⟨group, shared u hu.1, by simpa using shared v hv.1⟩)
  replace distinct := distinct.filter X
  simp only [List.countP_eq_length_filter] at distinct ⊢
  generalize vs.filter X = held at *
  match held with
  | [] | [_] => simp
  | u :: v :: _ => simp [same u (by simp) v (by simp)] at distinct

/-- Closes if the best newcomers leave the cut above q. Any classes replace those of `room`. -/
def gain (classes : List Class) (hints : List Json) : Check Unit := do
  let groups ← node.readGroups hints
  require (P.q < node.cut - node.bestGains (if hints.isEmpty then classes else groups) node.room)
    "the gains can reach q"

/-- A node that `gain` closes has no set. -/
theorem gain_sound {node : Node P} {hints : List Json} (seats : node.Seats classes)
    (ok : node.gain classes hints = .ok ()) : node.IsEmpty := fun X h => by
  simp only [gain, bind_eq_ok, require_eq_ok] at ok
  obtain ⟨groups, read, above⟩ := ok
  have := h.le_bestGains (classes := if hints.isEmpty then classes else groups)
    (by split; exact seats; exact readGroups_sound read) (by grind) h.card_le_room
  have := h.cut_eq
  have := h.tight.cut
  omega

end Node
end PqCheck.Search
