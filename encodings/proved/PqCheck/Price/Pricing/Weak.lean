import PqCheck.Price.Connected
import PqCheck.Price.Pricing.Lists

/-! # Why the search may pass over clusters with a weak vertex

A cluster is *wanted* if it reaches the floor, and no smaller one has a positive profit. A wanted
cluster has no weak vertex. If all wanted clusters are listed and none has a positive profit, then
by induction no cluster has, and so all that reach the floor are wanted.
-/

namespace PqCheck.Price.Pricing
variable {part : Part} {decisions : List Decision} {duals : Duals} {floor : Int}
  {X Y : VertexSet} {vs old new : List Nat}

/-- What a unit of weight inside a cluster earns. -/
def factor (part : Part) : Nat :=
  match part.objective with
  | .totalCut => part.scale
  | .clusters => 0

/-- The weight of a vertex's edges in the whole graph. -/
def degree (part : Part) (v : Nat) : Int := part.graph.degree v + part.outside v

/-- The dual value of a vertex. -/
def value (duals : Duals) (v : Nat) : Int := duals.values[v]?.getD 0

/-- What the set pays for the cuts. -/
def penalty (duals : Duals) (X : VertexSet) : Int :=
  natSum duals.cuts fun row => row.members.countP X / row.k * row.penalty

/-- Twice what the new vertices add to the values and to `factor` times the weight inside. -/
def added (G : Graph) (value : Nat → Int) (factor : Int) (old new : List Nat) : Int :=
  2 * ∑ v ∈ new, value v
    + factor * (2 * between (weight G) new old + between (weight G) new new)

/-- The cut is the degrees, less each inner edge twice. -/
theorem Lists.partCut_eq (h : Lists part.graph X vs) :
    part.cut X = ∑ v ∈ vs, degree part v - between (weight part.graph) vs vs := by
  simp only [Part.cut, h.cut_eq, h.total_eq, degree, sumOver_add]; omega

/-- The profit, with the values summed along the list. -/
theorem Lists.profit_eq (h : Lists part.graph X vs) :
    duals.profit part X
      = ∑ v ∈ vs, value duals v + duals.bonus - penalty duals X - part.scale * part.cost X := by
  simp only [Duals.profit, h.sum_eq, penalty, cast_natSum, value]

/-- Two disjoint sets pay no more apart than together. -/
private theorem penalty_add (h : Lists part.graph X (old ++ new)) :
    penalty duals (setOf old) + penalty duals (setOf new) ≤ penalty duals X := by
  simp only [penalty, cast_natSum, ← sumOver_add, h.eq_setOf]
  refine sumOver_le_sumOver fun row _ => ?_
  have count : row.members.countP (setOf (old ++ new))
      = row.members.countP (setOf old) + row.members.countP (setOf new) := by
    have disjoint := (List.nodup_append.1 h.distinct).2.2
    induction row.members <;> grind [setOf]
  rw [← Int.natCast_add, Int.ofNat_le, ← Nat.add_mul, count]
  exact Nat.mul_le_mul_right _ (Nat.div_add_div_le_add_div ..)

/-- Newcomers raise the profit by no more than they add, less their own penalties. -/
private theorem profit_append (h : Lists part.graph X (old ++ new)) :
    2 * (duals.profit part X - duals.profit part (setOf old) + penalty duals (setOf new))
      ≤ added part.graph (value duals) (factor part) old new := by
  have left := h.sublist (List.sublist_append_left ..)
  have := penalty_add (duals := duals) h
  have inner := h.inner_eq
  rw [between_append weight_comm, ← left.inner_eq] at inner
  rw [h.profit_eq, left.profit_eq, added, sumOver_append,
    show 2 * between _ new old + between _ new new
      = 2 * part.graph.inner X - 2 * part.graph.inner (setOf old) by omega]
  cases objective : part.objective <;> simp only [Part.cost, factor, objective] <;> grind

/-- Newcomers raise the profit by no more than they add. -/
theorem profit_le_added (h : Lists part.graph X (old ++ new)) :
    2 * (duals.profit part X - duals.profit part (setOf old))
      ≤ added part.graph (value duals) (factor part) old new := by
  have := profit_append (duals := duals) h
  have : 0 ≤ penalty duals (setOf new) := Int.natCast_nonneg _
  omega

/-- Newcomers bring their degrees into the cut, and take each of their inner edges out twice. -/
theorem cut_append (h : Lists part.graph X (old ++ new)) :
    part.cut X = part.cut (setOf old) + ∑ v ∈ new, degree part v
      - (2 * between (weight part.graph) new old + between (weight part.graph) new new) := by
  rw [h.partCut_eq, (h.sublist (List.sublist_append_left ..)).partCut_eq,
    between_append weight_comm, sumOver_append]
  omega

/-- The groups apart, with the pairs that the decisions keep apart. -/
def apart (part : Part) (decisions : List Decision) : List (List Nat) :=
  part.apart ++ (decisions.filter (!·.isTogether)).map fun d => [d.u, d.v]

/-- A column, except that it need not be connected. -/
structure IsValid (part : Part) (decisions : List Decision) (X : VertexSet) : Prop where
  inside : ∀ v, X v → v < part.graph.n
  nonempty : ∃ v, X v
  limits : ∀ limit ∈ part.limits, limit.Holds part.graph X
  cut : ∀ q ∈ part.q, part.cut X ≤ (q : Nat)
  ties : ∀ tie ∈ part.ties decisions, X tie.1 = X tie.2
  apart : ∀ group ∈ apart part decisions, ∀ u ∈ group, ∀ v ∈ group, X u → X v → u = v

/-- A column is valid. -/
theorem isValid_of_isColumn (h : part.IsColumn decisions X) : IsValid part decisions X := by
  refine ⟨h.inside, h.nonempty, h.limits, h.cut, ?_, ?_⟩ <;>
    simp only [Part.ties, apart, List.forall_mem_append, List.forall_mem_map, List.mem_filter]
  · exact ⟨h.links, fun d hd => by grind [h.decided d hd.1]⟩
  · exact ⟨h.apart, fun d hd => by grind [h.decided d hd.1]⟩

/-- A subset is valid if it cuts no more, and separates no tie. -/
theorem IsValid.subset (h : IsValid part decisions X) (subset : ∀ v, Y v → X v)
    (nonempty : ∃ v, Y v) (cut : part.q.isSome → part.cut Y ≤ part.cut X)
    (ties : ∀ tie ∈ part.ties decisions, Y tie.1 = Y tie.2) : IsValid part decisions Y where
  inside v hv := h.inside v (subset v hv)
  nonempty
  limits limit hl := Measure.AtMost.mono (h.limits limit hl) fun v _ => subset v
  cut q hq := Int.le_trans (cut (Option.isSome_of_mem hq)) (h.cut q hq)
  ties
  apart group hg u hu v hv yu yv := h.apart group hg u hu v hv (subset u yu) (subset v yv)

/-- No valid set with fewer vertices has a positive profit. -/
def NoneSmallerGains (part : Part) (decisions : List Decision) (duals : Duals) (X : VertexSet) :
    Prop :=
  ∀ Y, IsValid part decisions Y → part.graph.card Y < part.graph.card X → duals.profit part Y ≤ 0

/-- A cluster that the search must not lose. -/
structure IsWanted (part : Part) (decisions : List Decision) (duals : Duals) (floor : Int)
    (X : VertexSet) : Prop extends IsValid part decisions X where
  connected : part.connects → IsConnected (part.Joined decisions) X
  reaches : floor ≤ duals.profit part X
  smaller : NoneSmallerGains part decisions duals X

/-- A wanted cluster of two or more has no weak vertex. -/
theorem IsWanted.not_weak (h : IsWanted part decisions duals floor X) {u other : Nat} (hu : X u)
    (has_other : X other) (ne : other ≠ u)
    (untied : ∀ tie ∈ part.ties decisions, tie.1 = u ↔ tie.2 = u)
    (light : part.q.isSome → 2 * part.graph.weightTo u X ≤ degree part u) :
    floor ≤ value duals u + factor part * part.graph.weightTo u X := by
  obtain ⟨rest, lists⟩ : ∃ rest, Lists part.graph X (rest ++ [u]) :=
    have all := Lists.range h.inside
    ⟨_, all.perm ((List.perm_cons_erase ((all.mem u).2 hu)).trans
      (List.perm_append_singleton ..).symm)⟩
  have mem (v) : setOf rest v ↔ X v ∧ v ≠ u := by
    have := lists.distinct
    grind [setOf, lists.mem v]
  have profit := profit_le_added (duals := duals) lists
  have cut := cut_append lists
  simp [lists.weightTo_eq, added, between, weight] at profit cut light ⊢
  have valid : IsValid part decisions (setOf rest) := h.subset (by grind) ⟨other, by grind⟩
    (by grind) fun tie ht => by grind [h.ties tie ht, untied tie ht]
  have := h.smaller _ valid
    (by simp [lists.card_eq, (lists.sublist (List.sublist_append_left ..)).card_eq]; omega)
  have := h.reaches
  grind

/-- One side of a valid set, which nothing joins to the other, is valid and smaller. -/
private theorem profit_of_side (valid : IsValid part decisions X)
    (smaller : NoneSmallerGains part decisions duals X) (lists : Lists part.graph X (old ++ new))
    (has_old : old ≠ []) (has_new : new ≠ [])
    (unjoined : ∀ u ∈ new, ∀ v ∈ old, ¬ part.Joined decisions u v) :
    duals.profit part (setOf old) ≤ 0 ∧ between (weight part.graph) new old = 0 := by
  have left := lists.sublist (List.sublist_append_left ..)
  have right := lists.sublist (List.sublist_append_right ..)
  have edgeless : between (weight part.graph) new old = 0 := by
    refine (sumOver_congr (g := fun _ => 0) fun u hu => ?_).trans (by simp)
    exact (sumOver_congr (g := fun _ => 0) (by grind [Part.Joined])).trans (by simp)
  refine ⟨smaller _ (valid.subset ?_ ?_ (fun _ => ?_) fun tie ht => ?_) ?_, edgeless⟩
  · exact fun v _ => by grind [setOf, lists.mem v]
  · simpa [setOf] using List.exists_mem_of_ne_nil _ has_old
  · have : 0 ≤ part.cut (setOf new) :=
      Int.add_nonneg (part.graph.cut_nonneg _) (sum_nonneg (by grind))
    have := right.partCut_eq
    have := cut_append lists
    omega
  · grind [setOf, Part.Joined, valid.ties tie ht, lists.mem tie.1, lists.mem tie.2,
      unjoined tie.1, unjoined tie.2]
  · have := List.length_pos_iff.2 has_new
    simp only [left.card_eq, lists.card_eq, List.length_append]; omega

/-- A set that falls into two sides has no more profit than they have. -/
private theorem profit_of_disconnected (valid : IsValid part decisions X)
    (smaller : NoneSmallerGains part decisions duals X) (connects : part.connects)
    (falls : ¬ IsConnected (part.Joined decisions) X) : duals.profit part X ≤ 0 := by
  simp only [IsConnected, Classical.not_forall, not_exists, not_and] at falls
  obtain ⟨side, ⟨u, hu, _⟩, ⟨v, hv, _⟩, unjoined⟩ := falls
  have all := Lists.range valid.inside
  generalize (List.range _).filter X = vs at all
  have total : part.objective = .totalCut := by
    cases objective : part.objective
    · rfl
    simp [Part.connects, objective] at connects
    obtain ⟨limit, hl, clique⟩ := connects
    exact absurd (.inl (adjacent_of_isCliqueLimit clique (valid.limits limit hl)
      (valid.inside u hu) (valid.inside v hv) hu hv (by grind))) (unjoined u v hu hv ‹_› ‹_›)
  have lists := all.perm (List.filter_append_perm side vs).symm
  have has_u : vs.filter side ≠ [] := List.ne_nil_of_mem (a := u) (by grind [all.mem])
  have has_v : vs.filter (!side ·) ≠ [] := List.ne_nil_of_mem (a := v) (by grind [all.mem])
  have ⟨first, edgeless⟩ := profit_of_side valid smaller lists has_u has_v fun a _ b _ => by
    grind [all.mem, unjoined b a, Part.Joined, part.graph.weight_comm a b]
  have ⟨second, _⟩ := profit_of_side valid smaller (lists.perm List.perm_append_comm) has_v has_u
    fun a _ b _ => by grind [all.mem, unjoined a b]
  have right := lists.sublist (List.sublist_append_right ..)
  have both := profit_append (duals := duals) lists
  rw [right.profit_eq] at second
  simp only [added, edgeless, ← right.inner_eq, Part.cost, factor, total] at both second
  generalize sumOver _ _ = values at both second
  clear unjoined has_u has_v edgeless connects
  grind

/-- The list has the set, and its profit is not positive. -/
def IsListed (part : Part) (duals : Duals) (columns : List Column) (X : VertexSet) : Prop :=
  duals.profit part X ≤ 0 ∧ ∃ column ∈ columns, column.Is part X

/-- It is enough to list the wanted clusters. -/
theorem isPriced_of_wanted {columns : List Column} (low : floor ≤ 1)
    (listed : ∀ X, IsWanted part decisions duals floor X → IsListed part duals columns X) :
    IsPriced part decisions duals floor columns := by
  have nonpositive (size : Nat) : ∀ X, IsValid part decisions X → part.graph.card X < size →
      duals.profit part X ≤ 0 := by
    induction size with
    | zero => exact fun X valid small => by have := (Lists.range valid.inside).card_eq; omega
    | succ size ih =>
      refine fun X valid small => Int.not_lt.1 fun gains => Int.not_le.2 gains ?_
      have smaller : NoneSmallerGains part decisions duals X := fun Y hY _ => ih Y hY (by omega)
      refine (listed X ⟨valid, fun connects => Classical.byContradiction fun falls => ?_,
        by omega, smaller⟩).1
      exact Int.not_le.2 gains (profit_of_disconnected valid smaller connects falls)
  have nonpositive (X valid) := nonpositive ((part.graph.card X).toNat + 1) X valid (by omega)
  exact fun X column => have valid := isValid_of_isColumn column
    ⟨nonpositive X valid, fun reaches =>
      (listed X ⟨valid, column.connected, reaches, fun Y hY _ => nonpositive Y hY⟩).2⟩

end PqCheck.Price.Pricing
