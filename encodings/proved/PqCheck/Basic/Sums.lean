import PqCheck.Definitions

/-! # Finite sums

The laws of `∑ v < n, f v` and of sums over lists. Lean's own library has few of them.
-/

namespace PqCheck
variable {n : Nat} {f g : Nat → Int} {α : Type}

@[simp] theorem sum_range_zero : sum 0 f = 0 := by simp [sum]

theorem sum_succ : sum (n + 1) f = sum n f + f n := by simp [sum]

theorem sum_le_sum (h : ∀ v < n, f v ≤ g v) : ∑ v < n, f v ≤ ∑ v < n, g v := by
  induction n <;> grind [sum_succ, sum_range_zero]

theorem sum_congr (h : ∀ v < n, f v = g v) : ∑ v < n, f v = ∑ v < n, g v :=
  Int.le_antisymm (sum_le_sum (by grind)) (sum_le_sum (by grind))

@[simp] theorem sum_const (c : Int) : ∑ _v < n, c = n * c := by
  induction n <;> grind [sum_succ, sum_range_zero]

theorem sum_eq_zero (h : ∀ v < n, f v = 0) : ∑ v < n, f v = 0 := by
  simp [sum_congr h]

theorem sum_nonneg (h : ∀ v < n, 0 ≤ f v) : 0 ≤ ∑ v < n, f v := by
  simpa using sum_le_sum h

theorem sum_add : ∑ v < n, (f v + g v) = ∑ v < n, f v + ∑ v < n, g v := by
  induction n <;> grind [sum_succ, sum_range_zero]

theorem sum_sub : ∑ v < n, (f v - g v) = ∑ v < n, f v - ∑ v < n, g v := by
  induction n <;> grind [sum_succ, sum_range_zero]

theorem mul_sum (c : Int) : c * ∑ v < n, f v = ∑ v < n, c * f v := by
  induction n <;> grind [sum_succ, sum_range_zero]

theorem sum_comm {m : Nat} (f : Nat → Nat → Int) :
    ∑ u < n, ∑ v < m, f u v = ∑ v < m, ∑ u < n, f u v := by
  induction n <;> simp [sum_succ, sum_add, *]

/-- A sum with one term. -/
theorem sum_ite_eq (u : Nat) : ∑ v < n, (if v = u then f v else 0) = if u < n then f u else 0 := by
  induction n <;> grind [sum_succ, sum_range_zero]

/-- One term may be taken out of a sum. -/
theorem sum_eq_add_others {u : Nat} (hu : u < n) :
    ∑ v < n, f v = f u + ∑ v < n, if v = u then 0 else f v := by
  have := sum_ite_eq (n := n) (f := f) u
  rw [if_pos hu] at this
  rw [← this, ← sum_add]
  exact sum_congr (by grind)

theorem le_sum {u : Nat} (hu : u < n) (h : ∀ v < n, 0 ≤ f v) : f u ≤ ∑ v < n, f v := by
  have : 0 ≤ ∑ v < n, if v = u then 0 else f v := sum_nonneg (by grind)
  rw [sum_eq_add_others hu]
  omega

/-- A larger sum has a larger term. -/
theorem exists_lt_of_sum_lt (h : ∑ v < n, f v < ∑ v < n, g v) : ∃ v < n, f v < g v :=
  Classical.byContradiction fun _ => Int.not_le.2 h (sum_le_sum (by grind))

/-- A shorter sum is a longer one with zeros. -/
theorem sum_ite_lt {m : Nat} (h : m ≤ n) : ∑ v < n, (if v < m then f v else 0) = ∑ v < m, f v := by
  induction h with
  | refl => exact sum_congr (by grind)
  | step h ih => grind [sum_succ, Nat.le_eq]

/-- A sum over the ordered pairs counts each unordered pair twice. -/
theorem sum_pairs (f : Nat → Nat → Int) :
    ∑ u < n, ∑ v < n, f u v = ∑ u < n, ∑ v < u, (f u v + f v u) + ∑ u < n, f u u := by
  induction n <;> simp [sum_succ, sum_add, *] <;> omega

/-- `∑ x ∈ xs, f x` is the sum over a list. It runs as a loop. -/
@[inline] def sumOver (xs : List α) (f : α → Int) : Int := xs.foldl (fun total x => total + f x) 0

notation "∑ " x:max " ∈ " xs:68 ", " term:67 => sumOver xs fun x => term

section Lists
variable {xs ys : List α} {f g : α → Int}

theorem sumOver_eq : ∑ x ∈ xs, f x = (xs.map f).sum := by
  simp [sumOver, List.sum_eq_foldl, List.foldl_map]

attribute [irreducible] sumOver

@[simp] theorem sumOver_nil : sumOver [] f = 0 := by simp [sumOver_eq]

@[simp] theorem sumOver_cons (y : α) : sumOver (y :: xs) f = f y + sumOver xs f := by
  simp [sumOver_eq]

@[simp] theorem sumOver_append : ∑ x ∈ (xs ++ ys), f x = ∑ x ∈ xs, f x + ∑ x ∈ ys, f x := by
  simp [sumOver_eq]

@[simp] theorem sumOver_map {β : Type} (ys : List β) (h : β → α) :
    ∑ x ∈ (ys.map h), f x = ∑ y ∈ ys, f (h y) := by
  induction ys <;> simp [*]

theorem sumOver_flatMap {β : Type} (ys : List β) (h : β → List α) :
    ∑ x ∈ (ys.flatMap h), f x = ∑ y ∈ ys, ∑ x ∈ (h y), f x := by
  induction ys <;> simp [*]

theorem sumOver_filter (keep : α → Bool) :
    ∑ x ∈ (xs.filter keep), f x = ∑ x ∈ xs, if keep x then f x else 0 := by
  induction xs <;> simp [List.filter_cons]; split <;> simp [*]

theorem sumOver_perm (h : xs.Perm ys) : ∑ x ∈ xs, f x = ∑ x ∈ ys, f x := by
  induction h <;> simp [*, Int.add_left_comm]

theorem sumOver_le_sumOver (h : ∀ x ∈ xs, f x ≤ g x) : ∑ x ∈ xs, f x ≤ ∑ x ∈ xs, g x := by
  induction xs <;> simp only [sumOver_cons, sumOver_nil] <;> grind

theorem sumOver_congr (h : ∀ x ∈ xs, f x = g x) : ∑ x ∈ xs, f x = ∑ x ∈ xs, g x :=
  Int.le_antisymm (sumOver_le_sumOver (by grind)) (sumOver_le_sumOver (by grind))

@[simp] theorem sumOver_const (c : Int) : ∑ _x ∈ xs, c = xs.length * c := by
  induction xs <;> simp [*, Int.add_mul, Int.add_comm]

theorem sumOver_nonneg (h : ∀ x ∈ xs, 0 ≤ f x) : 0 ≤ ∑ x ∈ xs, f x := by
  simpa using sumOver_le_sumOver h

theorem sumOver_add : ∑ x ∈ xs, (f x + g x) = ∑ x ∈ xs, f x + ∑ x ∈ xs, g x := by
  induction xs <;> simp only [sumOver_cons, sumOver_nil] <;> grind

theorem sumOver_sub : ∑ x ∈ xs, (f x - g x) = ∑ x ∈ xs, f x - ∑ x ∈ xs, g x := by
  induction xs <;> simp only [sumOver_cons, sumOver_nil] <;> grind

theorem mul_sumOver (c : Int) : c * ∑ x ∈ xs, f x = ∑ x ∈ xs, c * f x := by
  induction xs <;> simp only [sumOver_cons, sumOver_nil] <;> grind

theorem sumOver_sum (f : α → Nat → Int) :
    ∑ x ∈ xs, ∑ v < n, f x v = ∑ v < n, ∑ x ∈ xs, f x v := by
  induction xs <;> simp [sum_add, *]

theorem sumOver_comm {β : Type} {ys : List β} (f : α → β → Int) :
    ∑ x ∈ xs, ∑ y ∈ ys, f x y = ∑ y ∈ ys, ∑ x ∈ xs, f x y := by
  induction xs <;> simp [sumOver_add, *]

/-- A constant counts once for each entry that passes the test. -/
theorem sumOver_ite (test : α → Bool) (c : Int) :
    ∑ x ∈ xs, (if test x then c else 0) = xs.countP test * c := by
  induction xs <;> simp [List.countP_cons]; split <;> simp [*, Int.add_mul, Int.add_comm]

end Lists

@[simp] theorem sumOver_range : ∑ v ∈ (List.range n), f v = ∑ v < n, f v := by
  induction n <;> simp [List.range_succ, sum_succ, *]

/-- A sum over an array is a sum over its positions. -/
theorem sumOver_toList (xs : Array α) (f : α → Int) (default : α) :
    ∑ x ∈ xs.toList, f x = ∑ i < xs.size, f (xs[i]?.getD default) := by
  rw [← sumOver_range, ← sumOver_map (f := f) _ (xs[·]?.getD default)]
  congr 1
  exact List.ext_getElem (by simp) (by grind)

/-- A list of distinct vertices has the sum of its set. -/
theorem sumOver_of_nodup {vs : List Nat} (distinct : vs.Nodup) (known : ∀ v ∈ vs, v < n) :
    ∑ v ∈ vs, f v = ∑ v < n, if v ∈ vs then f v else 0 := by
  induction vs with
  | nil => simp
  | cons u vs ih =>
    rw [sumOver_cons, ih (by grind) (by grind), Eq.comm, sum_eq_add_others (known u (by simp))]
    congr 1
    · simp
    · exact sum_congr (by grind)

/-- Any k numbers add up to at most k times a threshold, plus what all numbers have above it.

With the k-th largest number as the threshold, this is the sum of the k largest. So code that
bounds such a sum may choose the threshold in any way, and needs no proof that it sorts. -/
theorem sum_le_of_threshold (S : VertexSet) {k threshold : Int} (nonneg : 0 ≤ threshold)
    (few : ∑ v < n, (if S v then 1 else 0) ≤ k) :
    ∑ v < n, (if S v then f v else 0) ≤ threshold * k + ∑ v < n, max 0 (f v - threshold) := by
  refine Int.le_trans ?_ (Int.add_le_add_right (Int.mul_le_mul_of_nonneg_left few nonneg) _)
  rw [mul_sum, ← sum_add]
  exact sum_le_sum (by grind)

end PqCheck
