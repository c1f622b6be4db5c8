import PqCheck.Price.Connected

/-! # Giving the vertices other numbers

A column stays a column, of the same cost, when a part is numbered from 0 or when twins trade
places. Both are embeddings of one part in another.
-/

namespace PqCheck.Price

/-- The limit, on vertices that had these old numbers. -/
def renumbered (old : Nat → Nat) : Limit → Limit
  | ⟨.sum name weight, bound⟩ => ⟨.sum name (weight ∘ old), bound⟩
  | other => other

/-- `small` is the question of `big` on some of its vertices, which have the `old` numbers there. -/
structure Embedding (small big : Part) (old : Nat → Nat) : Prop where
  lt_iff : ∀ i, old i < big.graph.n ↔ i < small.graph.n
  injective : ∀ i < small.graph.n, ∀ j < small.graph.n, old i = old j → i = j
  weight : ∀ i < small.graph.n, ∀ j < small.graph.n,
    small.graph.weight i j = big.graph.weight (old i) (old j)
  degree : ∀ i < small.graph.n,
    small.graph.degree i + small.outside i = big.graph.degree (old i) + big.outside (old i)
  limits : small.limits = big.limits.map (renumbered old)
  q : small.q = big.q
  objective : small.objective = big.objective
  links : ∀ i j, (i, j) ∈ small.links → (old i, old j) ∈ big.links
  all_links : ∀ i < small.graph.n, ∀ j < small.graph.n,
    (old i, old j) ∈ big.links → (i, j) ∈ small.links
  apart : ∀ group ∈ small.apart, ∀ i ∈ group, ∀ j ∈ group,
    ∃ other ∈ big.apart, old i ∈ other ∧ old j ∈ other

namespace Embedding
variable {small big : Part} {old : Nat → Nat} {X : VertexSet} (e : Embedding small big old)
  (within : ∀ v, X v → ∃ i < small.graph.n, old i = v)
include e within

/-- A sum over a set within the image may be taken in either numbering. -/
theorem sum_eq {f g : Nat → Int} (zero : ∀ v, ¬ X v → g v = 0)
    (same : ∀ i < small.graph.n, f i = g (old i)) : sum small.graph.n f = sum big.graph.n g := by
  have distinct : ((List.range small.graph.n).map old).Nodup :=
    List.pairwise_map.2 <| List.nodup_range.imp_of_mem fun hi hj =>
      mt (e.injective _ (List.mem_range.1 hi) _ (List.mem_range.1 hj))
  have := sumOver_of_nodup (f := g) (n := big.graph.n) distinct (by simp [e.lt_iff])
  rw [sumOver_map, sumOver_range] at this
  refine (sum_congr same).trans (this.trans (sum_congr fun v _ => ?_))
  simp only [List.mem_map, List.mem_range]
  split
  · rfl
  · exact (zero v (mt (within v) ‹_›)).symm

/-- A vertex's weight to the set stays the same. -/
theorem weightTo_eq {i : Nat} (hi : i < small.graph.n) :
    small.graph.weightTo i (X ∘ old) = big.graph.weightTo (old i) X :=
  e.sum_eq within (by simp +contextual) fun j hj => by simp [e.weight i hi j hj]

/-- A vertex misses as many members as before. -/
theorem misses_eq {i : Nat} (hi : i < small.graph.n) :
    small.graph.misses (X ∘ old) i = big.graph.misses X (old i) :=
  e.sum_eq within (by simp +contextual) fun j hj => by
    grind [e.weight i hi j hj, e.injective j hj i hi]

/-- The cost stays the same. -/
theorem cost_eq : small.cost (X ∘ old) = big.cost X := by
  have : 2 * small.graph.inner (X ∘ old) = 2 * big.graph.inner X := by
    simp only [Graph.two_mul_inner]
    exact e.sum_eq within (by simp +contextual) fun i hi => by simp [e.weightTo_eq within hi]
  unfold Part.cost
  rw [e.objective]
  split <;> omega

/-- The cut, with the edges out of the part, stays the same. -/
theorem cut_eq : small.cut (X ∘ old) = big.cut X := by
  simp only [Part.cut, Graph.cut_eq_sum_members, Graph.total, ← sum_add]
  refine e.sum_eq within (by simp +contextual) fun i hi => ?_
  have := e.degree i hi
  simp only [e.weightTo_eq within hi, Function.comp_apply]
  split <;> omega

/-- A limit that held still holds. -/
theorem limit_holds {limit : Limit} (h : limit.Holds big.graph X) :
    (renumbered old limit).Holds small.graph (X ∘ old) := by
  obtain ⟨_ | _ | _, bound⟩ := limit
  · exact Int.le_trans (Int.le_of_eq (e.sum_eq within (by simp +contextual) fun _ _ => by rfl)) h
  · have : 2 * small.graph.nonedges (X ∘ old) = 2 * big.graph.nonedges X := by
      simp only [Graph.two_mul_nonedges]
      exact e.sum_eq within (by simp +contextual) fun i hi => by simp [e.misses_eq within hi]
    exact Int.le_trans (by omega) h
  · exact fun i hi member => e.misses_eq within hi ▸ h _ ((e.lt_iff i).2 hi) member

/-- A connected set stays connected. -/
theorem isConnected (inside : ∀ i, X (old i) → i < small.graph.n)
    (h : IsConnected (big.Joined []) X) : IsConnected (small.Joined []) (X ∘ old) := by
  rintro side ⟨a, has_a, left⟩ ⟨b, has_b, right⟩
  let image : VertexSet := fun v => ∃ i < small.graph.n, old i = v ∧ side i
  have same (i) (hi : i < small.graph.n) : image (old i) ↔ side i := by
    simp only [image, decide_eq_true_eq]
    exact ⟨fun ⟨j, hj, eq, h⟩ => e.injective j hj i hi eq ▸ h, fun h => ⟨i, hi, rfl, h⟩⟩
  obtain ⟨u, v, has_u, has_v, left, right, joined⟩ := h image
    ⟨_, has_a, (same a (inside a has_a)).2 left⟩ ⟨_, has_b, mt (same b (inside b has_b)).1 right⟩
  obtain ⟨i, hi, rfl⟩ := within u has_u
  obtain ⟨j, hj, rfl⟩ := within v has_v
  refine ⟨i, j, has_u, has_v, (same i hi).1 left, mt (same j hj).2 right, ?_⟩
  rw [Part.joined_nil] at joined ⊢
  exact e.weight i hi j hj ▸ joined.imp_right (.imp (e.all_links i hi j hj) (e.all_links j hj i hi))

omit within in
/-- Columns must be connected in both parts, or in neither. -/
theorem connects_eq : small.connects = big.connects := by
  have : isCliqueLimit ∘ renumbered old = isCliqueLimit :=
    funext fun ⟨measure, _⟩ => by cases measure <;> rfl
  rw [Part.connects, Part.connects, e.objective, e.limits, List.any_map, this]

/-- A column within the image is a column of the small part. -/
theorem isColumn (h : big.IsColumn [] X) : small.IsColumn [] (X ∘ old) := by
  have inside (i) (member : X (old i)) : i < small.graph.n := (e.lt_iff i).1 (h.inside _ member)
  exact {
    inside
    nonempty := by obtain ⟨v, hv⟩ := h.nonempty; obtain ⟨i, -, rfl⟩ := within v hv; exact ⟨i, hv⟩
    limits := e.limits ▸ List.forall_mem_map.2 fun l hl => e.limit_holds within (h.limits l hl)
    cut := e.q ▸ e.cut_eq within ▸ h.cut
    links := fun link hl => h.links _ (e.links link.1 link.2 hl)
    apart := fun group hg i hi j hj has_i has_j =>
      let ⟨other, ho, hi, hj⟩ := e.apart group hg i hi j hj
      e.injective i (inside i has_i) j (inside j has_j) (h.apart other ho _ hi _ hj has_i has_j)
    decided := nofun
    connected := fun connects =>
      e.isConnected within inside (h.connected (e.connects_eq ▸ connects)) }

end Embedding
end PqCheck.Price
