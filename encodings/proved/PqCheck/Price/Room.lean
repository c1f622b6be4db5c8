import PqCheck.Price.Connected

/-! # Twins, and the room that their neighbours have for them

In a connected cluster a twin is alone, or is beside one of its neighbours. So in any partition into
columns, the twins that are not alone are at most as many as fit beside those neighbours.
-/

namespace PqCheck.Price
variable {part : Part} {P : List VertexSet} {X : VertexSet} {s t hub : Nat} {members : List Nat}

/-- The two vertices have the same edges, agree in every sum and group apart, and have no link. -/
structure Part.AreTwins (part : Part) (s t : Nat) : Prop where
  known : s < part.graph.n ∧ t < part.graph.n
  weight : ∀ v, part.graph.weight s v = part.graph.weight t v
  outside : part.outside s = part.outside t
  sums : ∀ name weight bound, ⟨.sum name weight, bound⟩ ∈ part.limits → weight s = weight t
  apart : ∀ group ∈ part.apart, s ∈ group ↔ t ∈ group
  unlinked : ∀ u v, (u, v) ∈ part.links → u ≠ s ∧ u ≠ t ∧ v ≠ s ∧ v ≠ t

/-- The vertex has a cluster to itself. -/
def IsAlone (P : List VertexSet) (t : Nat) : Prop := ∀ X ∈ P, X t → ∀ v, X v → v = t

/-- Whether the limits and the groups apart allow the hub with so many twins of `t`. -/
def Part.fits (part : Part) (groupsAt : Table Nat) (hub t count : Nat) : Bool :=
  (groupsAt.get t).all (count ≤ 1 ∧ · ∉ groupsAt.get hub) && part.limits.all fun
    | ⟨.sum _ weight, bound⟩ => weight hub + count * weight t ≤ bound
    | ⟨.nonedge, bound⟩ => count * (count - 1) ≤ 2 * bound
    | ⟨.nondeg, bound⟩ => count - 1 ≤ bound

/-- The sum, over the neighbours of `t`, of the most of `size` twins that fit beside that one. It
takes time in step with the twins' edges. -/
def Part.room (part : Part) (groupsAt : Table Nat) (t size : Nat) : Int :=
  ∑ a ∈ part.adjacency.row t,
    (((List.range (size + 1)).filter (part.fits groupsAt a.head t)).max?.getD 0 : Nat)

/-- If each of some distinct vertices has a term of at least `c`, they bound the sum. -/
private theorem length_mul_le_sum {n : Nat} {f : Nat → Int} {c : Int} (distinct : members.Nodup)
    (nonneg : ∀ v, 0 ≤ f v) (each : ∀ v ∈ members, v < n ∧ c ≤ f v) :
    members.length * c ≤ sum n f := by
  rw [← sumOver_const, sumOver_of_nodup distinct fun v hv => (each v hv).1]
  exact sum_le_sum fun v _ => by grind [nonneg v]

/-- Twins are not adjacent, so each one in a cluster misses the others. -/
private theorem le_misses (distinct : members.Nodup) (twins : ∀ s ∈ members, part.AreTwins s t)
    (held : ∀ s ∈ members, X s) (hs : s ∈ members) :
    (members.length - 1 : Nat) ≤ part.graph.misses X s := by
  rw [← List.length_erase_of_mem hs, ← Int.mul_one (List.length _)]
  refine length_mul_le_sum (distinct.erase s) (by omega) fun v hv => ?_
  obtain ⟨differ, hv⟩ := distinct.mem_erase_iff.1 hv
  have : part.graph.weight s v = 0 := by
    rw [(twins s hs).weight, ← (twins v hv).weight, Graph.weight_self]
  simp [(twins v hv).known, held v hv, differ, this]

/-- The twins that a column holds beside a neighbour do fit there. -/
theorem Part.IsColumn.fits (h : part.IsColumn [] X) (distinct : members.Nodup)
    (twins : ∀ s ∈ members, part.AreTwins s t) (held : ∀ s ∈ members, X s) (hs : s ∈ members)
    (has_hub : X hub) (adjacent : part.graph.weight t hub ≠ 0) :
    part.fits (memberships part.apart) hub t members.length := by
  have beside : hub ∉ members := fun hh => adjacent (by simp [← (twins hub hh).weight])
  simp only [Part.fits, Bool.and_eq_true, List.all_eq_true, decide_eq_true_eq, mem_memberships]
  refine ⟨fun i ⟨group, found, has_t⟩ => ?_, fun ⟨measure, bound⟩ hl => ?_⟩
  · have hg := List.mem_of_getElem? found
    have grouped (v) (hv : v ∈ members) := ((twins v hv).apart group hg).2 has_t
    have only (v hv member) := h.apart group hg s (grouped s hs) v hv (held s hs) member
    have count := List.nodup_iff_count.1 distinct s
    rw [List.count_eq_length.2 fun v hv => only v (grouped v hv) (held v hv)] at count
    exact ⟨count, by grind [only hub]⟩
  have holds := h.limits _ hl
  cases measure <;> simp only [Limit.Holds, Measure.AtMost, decide_eq_true_eq] at holds ⊢
  case sum name weight =>
    rw [Graph.total, sum_eq_add_others (h.inside hub has_hub), if_pos has_hub] at holds
    rw [← Int.ofNat_le, Int.natCast_add, Int.natCast_mul]
    refine Int.le_trans (Int.add_le_add_left ?_ _) holds
    refine length_mul_le_sum (c := weight t) distinct (by omega) fun v hv => ?_
    simp [(twins v hv).known, held v hv, (twins v hv).sums _ _ _ hl, show v ≠ hub by grind]
  case nonedge =>
    have : members.length * (members.length - 1 : Nat) ≤ 2 * part.graph.nonedges X := by
      rw [Graph.two_mul_nonedges]
      refine length_mul_le_sum distinct (fun v => by grind [part.graph.misses_nonneg X v])
        fun v hv => ⟨(twins v hv).known.1, ?_⟩
      rw [if_pos (held v hv)]
      exact le_misses distinct twins held hv
    rw [← Int.natCast_mul] at this
    omega
  case nondeg =>
    exact Int.ofNat_le.1 <|
      Int.le_trans (le_misses distinct twins held hs) (holds s (twins s hs).known.1 (held s hs))

/-- A twin that is not alone shares its cluster with a neighbour. -/
private theorem exists_hub (valid : part.IsPartition P) (connects : part.connects)
    (twins : part.AreTwins s t) (joined : ¬ IsAlone P s) :
    ∃ a ∈ part.adjacency.row t, ∃ X ∈ P, X s ∧ X a.head := by
  simp only [IsAlone, Classical.not_forall] at joined
  obtain ⟨X, hX, has_s, other, has_other, differ⟩ := joined
  obtain ⟨u, v, -, has_v, same, -, joined⟩ := (valid.columns X hX).connected connects (· = s)
    ⟨s, has_s, by simp⟩ ⟨other, has_other, by simpa⟩
  cases of_decide_eq_true same
  have adjacent : part.graph.weight t v ≠ 0 := by
    grind [Part.joined_nil.1 joined, twins.weight v, twins.unlinked s v, twins.unlinked v s]
  obtain ⟨a, ha, rfl⟩ := List.mem_map.1 (((part.adjacency.isRow_row t).mem v).2 adjacent)
  exact ⟨a, ha, X, hX, has_s, has_v⟩

/-- Twins that are not alone are at most as many as there is room for. -/
theorem Part.IsPartition.length_le_room {size : Nat} (valid : part.IsPartition P)
    (connects : part.connects) (distinct : members.Nodup) (few : members.length ≤ size)
    (twins : ∀ s ∈ members, part.AreTwins s t) (joined : ∀ s ∈ members, ¬ IsAlone P s) :
    members.length ≤ part.room (memberships part.apart) t size := by
  let beside (a : Arc) (s : Nat) : Bool := ∃ X ∈ P, X s ∧ X a.head
  have each : ∑ _s ∈ members, 1
      ≤ ∑ s ∈ members, ∑ a ∈ part.adjacency.row t, if beside a s then 1 else 0 :=
    sumOver_le_sumOver fun s hs => by
      have := List.countP_pos_iff (p := (beside · s)).2 <| by
        simpa [beside] using exists_hub valid connects (twins s hs) (joined s hs)
      rw [sumOver_ite (beside · s)]
      omega
  rw [sumOver_const, Int.mul_one, sumOver_comm] at each
  refine Int.le_trans each (sumOver_le_sumOver fun a ha => ?_)
  rw [sumOver_ite, Int.mul_one, List.countP_eq_length_filter, Int.ofNat_le]
  have row := part.adjacency.isRow_row t
  obtain ⟨X, hX, has_hub⟩ := valid.once.exists_mem (row.head_lt ha)
  by_cases empty : members.filter (beside a) = []
  · simp [empty]
  obtain ⟨s, hs⟩ := List.exists_mem_of_ne_nil _ empty
  refine List.le_max?_getD_of_mem (List.mem_filter.2 ⟨List.mem_range.2 ?_, ?_⟩)
  · have := List.length_filter_le (beside a) members; omega
  refine (valid.columns X hX).fits (distinct.filter _)
    (fun s hs => twins s (List.mem_filter.1 hs).1) (fun s hs => ?_) hs has_hub
    ((row.mem _).1 (List.mem_map_of_mem ha))
  obtain ⟨Y, hY, has_s, also⟩ := of_decide_eq_true (List.mem_filter.1 hs).2
  exact eq_of_countP_eq_one (valid.once _ (row.head_lt ha)) hY hX also has_hub ▸ has_s

end PqCheck.Price
