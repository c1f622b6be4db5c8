import PqCheck.Price.Pricing.Lists

/-! # The most that a choice of numbers can add up to

A choice may be limited in its count, in its count within each group, or by a knapsack. Each bound
takes a sort. Nothing here speaks of graphs.
-/

namespace PqCheck.Price.Pricing
variable {xs chosen : List Nat} {worth : Nat → Int}

/-- In a sorted list, the first entries are worth as much as any others of their number. -/
theorem sumOver_le_take (sorted : xs.Pairwise (worth · ≥ worth ·)) (sub : chosen.Sublist xs) :
    ∑ x ∈ chosen, worth x ≤ ∑ x ∈ (xs.take chosen.length), worth x := by
  induction xs generalizing chosen with
  | nil => simp [List.sublist_nil.1 sub]
  | cons x xs ih =>
    cases chosen with
    | nil => simp
    | cons y chosen =>
      have := ih sorted.tail (List.Sublist.of_cons_cons sub)
      have : worth y ≤ worth x :=
        (List.mem_cons.1 (sub.subset (.head _))).elim (· ▸ Int.le_refl _)
          (List.rel_of_pairwise_cons sorted)
      simp only [List.length_cons, List.take_succ_cons, sumOver_cons]
      omega

/-- The longest start of the list that is worth enough, or 0 if none is. -/
@[specialize] def longestStart (worth : Nat → Int) : List Nat → (enough : Int) → Nat
  | [], _ => 0
  | x :: rest, enough =>
    let enough := enough - worth x
    match longestStart worth rest enough with
    | 0 => if enough ≤ 0 then 1 else 0
    | more => more + 1

/-- No start that is worth enough is longer. -/
theorem le_longestStart {k : Nat} {enough : Int} (le : k ≤ xs.length)
    (reaches : enough ≤ ∑ x ∈ (xs.take k), worth x) : k ≤ longestStart worth xs enough := by
  induction xs generalizing k enough with
  | nil => simpa [longestStart] using le
  | cons x xs ih =>
    cases k with
    | zero => simp
    | succ k =>
      rw [List.take_succ_cons, sumOver_cons] at reaches
      have := @ih k (enough - worth x) (by simpa using le) (by omega)
      simp only [longestStart]
      split
      · obtain rfl : k = 0 := by omega
        simp at reaches; grind
      · omega

/-- Some `count` entries of the list are worth the total or more. -/
def Offers (worth : Nat → Int) (xs : List Nat) (count : Nat) (total : Int) : Prop :=
  ∃ chosen : List Nat, chosen.Sublist xs ∧ chosen.length = count ∧ total ≤ ∑ x ∈ chosen, worth x

namespace Offers
variable {ys : List Nat} {count more cap : Nat} {total rest enough : Int}

/-- Distinct vertices of a list offer their own numbers. -/
theorem map {vs ws : List Nat} (f : Nat → Nat) (distinct : vs.Nodup) (subset : ∀ v ∈ vs, v ∈ ws) :
    Offers worth (ws.map f) vs.length (∑ v ∈ vs, worth (f v)) :=
  have ⟨us, same, sub⟩ := exists_sublist distinct subset
  ⟨us.map f, sub.map f, by simp [same.length_eq], by simp [sumOver_perm same]⟩

/-- Offers from two lists add up. -/
theorem append (first : Offers worth xs count total) (second : Offers worth ys more rest) :
    Offers worth (xs ++ ys) (count + more) (total + rest) :=
  have ⟨a, sub_a, _, _⟩ := first
  have ⟨b, sub_b, _, _⟩ := second
  ⟨a ++ b, sub_a.append sub_b, by simp [*], by rw [sumOver_append]; omega⟩

/-- Once the list is sorted, its first entries make the offer. -/
theorem sort (h : Offers worth xs count total) {before : Nat → Nat → Bool}
    (order : ∀ a b, before a b ↔ worth b ≤ worth a) :
    count ≤ xs.length ∧ total ≤ ∑ x ∈ ((xs.mergeSort before).take count), worth x := by
  obtain ⟨chosen, sub, rfl, le⟩ := h
  obtain ⟨sorted, same, sub'⟩ := List.exists_perm_sublist sub (xs.mergeSort_perm before).symm
  have := sumOver_le_take (worth := worth)
    ((List.pairwise_mergeSort (le := before) (by grind) (by grind) xs).imp (order _ _).1) sub'
  rw [sumOver_perm same, same.length_eq] at this
  exact ⟨sub.length_le, by omega⟩

/-- The entries that reach enough are no more than the best that do. -/
theorem le_longestStart (h : Offers worth xs count total) {before : Nat → Nat → Bool}
    (order : ∀ a b, before a b ↔ worth b ≤ worth a) (few : count ≤ cap) (reaches : enough ≤ total) :
    count ≤ longestStart worth ((xs.mergeSort before).take cap) enough := by
  have ⟨_, _⟩ := h.sort order
  refine Pricing.le_longestStart (by simp; omega) ?_
  rw [List.take_take, Nat.min_eq_left few]; omega

end Offers

/-- The `cap` largest of the numbers, in any order. -/
def largest (cap : Nat) (xs : List Nat) : List Nat :=
  if xs.length ≤ cap then xs else (xs.mergeSort (· ≥ ·)).take cap

/-- The largest numbers can make any offer of no more than their count. -/
theorem Offers.largest {count cap offset : Nat} {total : Int}
    (h : Offers (· - offset) xs count total) (few : count ≤ cap) :
    Offers (· - offset) (largest cap xs) count total := by
  unfold Pricing.largest
  split
  · exact h
  have ⟨_, le⟩ := h.sort (before := (· ≥ ·)) (by simp)
  exact ⟨_, List.take_sublist_take_left few, by simp; omega, le⟩

/-- Vertices of which at most `capacity` may be chosen. -/
structure Group where
  vertices : List Nat
  capacity : Nat

/-- Each chosen vertex is in one group, and no group gives more than its capacity. -/
structure Respects (chosen : List Nat) (groups : List Group) : Prop where
  split : (groups.flatMap (·.vertices.filter (· ∈ chosen))).Perm chosen
  few : ∀ group ∈ groups, (group.vertices.filter (· ∈ chosen)).length ≤ group.capacity

/-- The most of the able vertices, up to the count, whose gains can add up to enough. A gain is
`gain v - offset`. -/
@[inline] def mostThatReach (groups : List Group) (able : VertexSet) (gain : Nat → Nat)
    (offset count : Nat) (enough : Int) : Nat :=
  let pool := groups.flatMap fun group =>
    largest group.capacity ((group.vertices.filter able).map gain)
  let offset : Int := offset
  longestStart (· - offset) ((pool.mergeSort (· ≥ ·)).take count) enough

/-- No more vertices can be chosen whose gains add up to enough. -/
theorem le_mostThatReach {groups : List Group} {able : VertexSet} {gain : Nat → Nat}
    {offset count : Nat} {enough : Int} (respects : Respects chosen groups)
    (are_able : ∀ v ∈ chosen, able v) (few : chosen.length ≤ count)
    (reaches : enough ≤ ∑ v ∈ chosen, (gain v - offset : Int)) :
    chosen.length ≤ mostThatReach groups able gain offset count enough := by
  refine Offers.le_longestStart ?_ (by simp) few reaches
  obtain ⟨split, capped⟩ := respects
  rw [← sumOver_perm split, ← split.length_eq]
  clear split
  induction groups with
  | nil => exact ⟨[], by simp⟩
  | cons group groups ih =>
    simp only [List.flatMap_cons, List.length_append, sumOver_append]
    refine .append (.largest ?_ (capped group (by simp))) (ih (by grind))
    refine ⟨(group.vertices.filter (· ∈ chosen)).map gain, .map _ ?_, by simp, by simp⟩
    rw [← List.filter_eq_self.2 (show ∀ v ∈ group.vertices.filter (· ∈ chosen), able v by grind)]
    exact List.filter_sublist.filter _

/-- The gain and size of the item that fills the knapsack. Any answer would be sound. -/
private def lastItem : List (Nat × Nat) → (spare : Int) → Nat × Nat
  | [], _ => (0, 1)
  | item :: rest, spare => if spare ≤ item.2 then item else lastItem rest (spare - item.2)

/-- Whether the fractional knapsack gains less than enough.

Size is priced at the rate of the last item. No choice gains more than the price of the whole
knapsack, plus what each item gains above its own price. -/
def knapsackIsBelow (items : List (Nat × Nat)) (spare enough : Int) : Bool :=
  let useful := items.filter fun (gain, size) => 0 < gain && 0 < size
  let last := lastItem (useful.mergeSort fun a b => b.1 * a.2 ≤ a.1 * b.2) spare
  last.1 * spare + natSum items (fun item => last.2 * item.1 - last.1 * item.2) < last.2 * enough

/-- Then any vertices that fit gain less than enough. -/
theorem lt_of_knapsackIsBelow {vs : List Nat} {gain size : Nat → Nat} {spare enough : Int}
    (below : knapsackIsBelow (vs.map fun v => (gain v, size v)) spare enough)
    (distinct : chosen.Nodup) (subset : ∀ v ∈ chosen, v ∈ vs)
    (fits : ∑ v ∈ chosen, size v ≤ spare) : ∑ v ∈ chosen, gain v < enough := by
  simp only [knapsackIsBelow, decide_eq_true_eq, cast_natSum, sumOver_map] at below
  generalize lastItem .. = last at below
  have price := Int.mul_le_mul_of_nonneg_left fits (Int.natCast_nonneg last.1)
  have rest := sumOver_le_of_subset (f := fun v => (last.2 * gain v - last.1 * size v : Nat))
    distinct subset (by simp)
  have : last.2 * ∑ v ∈ chosen, gain v - last.1 * ∑ v ∈ chosen, size v
      ≤ ∑ v ∈ chosen, (last.2 * gain v - last.1 * size v : Nat) := by
    rw [mul_sumOver, mul_sumOver, ← sumOver_sub]
    exact sumOver_le_sumOver fun v _ => by simp only [← Int.natCast_mul]; omega
  exact Int.lt_of_mul_lt_mul_left (by omega) (Int.natCast_nonneg last.2)

end PqCheck.Price.Pricing
