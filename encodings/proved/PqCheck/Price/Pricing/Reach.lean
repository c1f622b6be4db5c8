import PqCheck.Price.Pricing.Members

/-! # A connected cluster's newcomers are near its members

A breadth-first search from the members, a bundle at a time. Until it has all newcomers, each layer
finds another. So the number of newcomers bounds its depth, and so does the number that miss a
member. It walks along each row at most once.
-/

namespace PqCheck.Price.Pricing
variable {S : Setting} {X allowed : VertexSet} {u v : Nat} {layer : List Nat}
  {reached : Marked S.graph} {m : Members S}

/-- The bundles of the layer's neighbours that are allowed and not yet reached. -/
@[inline] def nextLayer (allowed : VertexSet) (layer : List Nat) (reached : Marked S.graph) :
    List Nat :=
  let labels := layer.foldl (init := S.empty) fun labels u =>
    (S.part.adjacency.row u).foldl (init := labels) fun labels a =>
      if allowed a.head && !reached.has a.head then labels.insert (S.last a.head) else labels
  labels.list.flatMap S.bundle

/-- Adds so many further layers to what is reached. -/
@[specialize] def spread (allowed : VertexSet) :
    (depth : Nat) → (layer : List Nat) → (reached : Marked S.graph) → Marked S.graph
  | 0, _, reached => reached
  | depth + 1, layer, reached =>
    if layer.isEmpty then reached else
      let next := nextLayer allowed layer reached
      spread allowed depth next (reached.insertAll next)

/-- The allowed vertices that a connected cluster could reach from the members. -/
@[inline] def Members.reach (m : Members S) (allowed : VertexSet) : Marked S.graph :=
  spread allowed (min (m.mostBySums S.graph.n) (m.slack + 1)).toNat m.set.list S.empty

/-- What the next layer holds. -/
private theorem mem_nextLayer : v ∈ nextLayer allowed layer reached ↔
    v < S.graph.n ∧ S.last v < S.graph.n ∧ ∃ u ∈ layer, ∃ a ∈ S.part.adjacency.row u,
      allowed a.head ∧ a.head ∉ reached.list ∧ S.last v = S.last a.head := by
  simp only [nextLayer, List.mem_flatMap, S.mem_bundle, ← and_assoc, exists_eq_right']
  rw [Marked.mem_foldl _ fun s u => Marked.mem_foldl (Adds := fun a : Arc => S.last v < S.graph.n
    ∧ allowed a.head ∧ a.head ∉ reached.list ∧ S.last v = S.last a.head) s
    (xs := S.part.adjacency.row u) fun s a => by grind [Marked.mem_insert, Marked.has_iff]]
  grind [S.empty_list]

/-- Whole bundles are reached, and only from the layer can an edge lead to a further newcomer. -/
private structure IsFrontier (m : Members S) (X : VertexSet) (layer : List Nat)
    (reached : Marked S.graph) : Prop where
  whole : ∀ u ∈ reached.list, ∀ v < S.graph.n, S.last v = S.last u → v ∈ reached.list
  edges : ∀ u, u ∈ m.set.list ∨ u ∈ reached.list → ∀ v ∈ m.newcomers X, S.graph.weight u v ≠ 0 →
    u ∈ layer ∨ v ∈ reached.list

/-- The newcomers that are not yet reached. -/
private def left (m : Members S) (X : VertexSet) (reached : Marked S.graph) : List Nat :=
  (m.newcomers X).filter (· ∉ reached.list)

section
variable (h : m.Within X) (connects : S.part.connects) (all : ∀ v ∈ m.newcomers X, allowed v)

include h connects in
/-- While a newcomer is left, an edge leads to one from the layer. -/
private theorem IsFrontier.exists_edge (frontier : IsFrontier m X layer reached)
    (hv : v ∈ left m X reached) : ∃ u ∈ layer, ∃ v ∈ left m X reached, S.graph.weight u v ≠ 0 := by
  simp only [left, List.mem_filter, h.mem_newcomers, decide_eq_true_eq] at hv ⊢
  obtain ⟨first, member⟩ := h.nonempty
  obtain ⟨a, b, ha, hb, near, far, joined⟩ := h.wanted.connected connects
    (fun v => v ∈ m.set.list ∨ v ∈ reached.list) ⟨first, h.subset _ member, by simp [member]⟩
    ⟨v, by simp [hv]⟩
  simp only [decide_eq_true_eq, not_or] at near far
  have ⟨a_lt, b_lt⟩ := And.intro (h.wanted.inside a ha) (h.wanted.inside b hb)
  have untied : S.last b ≠ S.last a := fun same =>
    near.elim (far.1 <| h.whole a · b b_lt same) (far.2 <| frontier.whole a · b b_lt same)
  obtain edge | tie | tie := joined
  · exact ⟨a, (frontier.edges a near b (h.mem_newcomers.2 ⟨hb, far.1⟩) edge).resolve_right far.2,
      b, by simp [hb, far], edge⟩
  · exact absurd (S.bundles.tied _ tie a_lt b_lt).symm untied
  · exact absurd (S.bundles.tied _ tie b_lt a_lt) untied

include h all in
/-- The next layer has each newcomer that is left and adjacent to this one. -/
private theorem reached_of_edge (hu : u ∈ layer) (hv : v ∈ m.newcomers X)
    (edge : S.graph.weight u v ≠ 0) :
    v ∈ (reached.insertAll (nextLayer allowed layer reached)).list := by
  obtain ⟨a, ha, rfl⟩ := List.mem_map.1 (((S.part.adjacency.isRow_row u).mem v).2 edge)
  have inside := h.lt_of_newcomer hv
  have last := h.wanted.inside (S.last a.head)
    ((S.bundles.same X h.wanted.ties _).trans (h.mem_newcomers.1 hv).1)
  rw [Marked.mem_insertAll, Classical.or_iff_not_imp_left]
  exact fun new => ⟨mem_nextLayer.2 ⟨inside, last, u, hu, a, ha, all _ hv, new, rfl⟩, inside⟩

include h all in
/-- The next layer is the new frontier. -/
private theorem IsFrontier.next (frontier : IsFrontier m X layer reached) :
    IsFrontier m X (nextLayer allowed layer reached)
      (reached.insertAll (nextLayer allowed layer reached)) where
  whole u hu v hv same := by
    have := frontier.whole u
    simp only [Marked.mem_insertAll, mem_nextLayer, same] at hu ⊢
    exact hu.imp (this · v hv same) fun new => ⟨⟨hv, new.1.2⟩, hv⟩
  edges u hu v hv edge := by
    have := frontier.edges u
    have := reached_of_edge (reached := reached) (layer := layer) h all (hv := hv) (edge := edge)
    grind [Marked.mem_insertAll]

include h connects all in
/-- The search reaches all newcomers if its depth is at least the number that are left, or one more
than the number that are left after its next layer. -/
private theorem mem_spread {depth : Nat} (frontier : IsFrontier m X layer reached)
    (deep : (left m X reached).length ≤ depth
      ∨ (left m X (reached.insertAll (nextLayer allowed layer reached))).length < depth)
    (hv : v ∈ m.newcomers X) : v ∈ (spread allowed depth layer reached).list := by
  induction depth generalizing layer reached with
  | zero => simp [left] at deep; exact deep v hv
  | succ depth ih =>
    rw [spread]
    split
    · refine Classical.byContradiction fun new => ?_
      have := frontier.exists_edge h connects (v := v) (by simp [left, hv, new])
      simp_all
    refine ih (frontier.next h all) (.inl ?_)
    generalize next_eq : reached.insertAll _ = next at deep ⊢
    have fewer : left m X next = (left m X reached).filter (· ∉ next.list) := by
      rw [left, left, List.filter_filter]
      exact List.filter_congr (by simp +contextual [← next_eq])
    cases rest : left m X reached with
    | nil => simp [fewer, rest]
    | cons w _ =>
      obtain ⟨u, hu, t, ht, edge⟩ := frontier.exists_edge h connects (v := w) (by simp [rest])
      have found := next_eq ▸ reached_of_edge h all hu (List.mem_filter.1 ht).1 edge
      have := (List.length_filter_lt_length_iff_exists (p := (· ∉ next.list))).2
        ⟨t, ht, by simpa using found⟩
      rw [← fewer] at this
      omega

include h connects all in
/-- The search loses no newcomer. -/
theorem Members.Within.mem_reach (hv : v ∈ m.newcomers X) : v ∈ (m.reach allowed).list := by
  refine mem_spread h connects all ⟨by simp, by simp +contextual⟩ ?_ hv
  obtain ⟨u, hu⟩ := h.nonempty
  generalize next_eq : S.empty.insertAll _ = next
  have far : (left m X next).length ≤ ∑ v ∈ (m.newcomers X), missing S.graph u v := by
    rw [← Int.mul_one (Nat.cast _), ← sumOver_const, left, sumOver_filter]
    refine sumOver_le_sumOver fun v hv => ?_
    have := next_eq ▸ reached_of_edge (reached := S.empty) h all hu hv
    have := h.mem_newcomers.1 hv
    clear next_eq
    grind [missing]
  have := h.member_le_sparePairs hu
  have := h.le_nondeg (h.subset u hu)
  have := misses_nonneg (G := S.graph) (vs := m.set.list) u
  have few : (m.newcomers X).length ≤ S.graph.n := by
    grind [Members.newcomers, List.length_filter_le]
  have := h.le_mostBySums (Int.ofNat_le.2 few)
  have : (left m X S.empty).length ≤ (m.newcomers X).length := List.length_filter_le ..
  simp only [Members.slack]
  omega

end
end PqCheck.Price.Pricing
