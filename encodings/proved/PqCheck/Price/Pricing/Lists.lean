import PqCheck.Price.Part

/-! # Sets as lists

The search sees a cluster as the list of its members followed by that of its newcomers. Here each
quantity of a set becomes a sum along such a list, which `simp` can take apart.
-/

namespace PqCheck.Price.Pricing
variable {α : Type} {xs ys : List α}

/-- A sum of natural numbers. Unlike integers, they stay machine words at the size of the duals. -/
@[inline] def natSum (xs : List α) (f : α → Nat) : Nat := xs.foldl (fun total x => total + f x) 0

/-- It is the same sum as that of integers. -/
@[simp] theorem cast_natSum (f : α → Nat) : (natSum xs f : Int) = ∑ x ∈ xs, f x := by
  have : natSum xs f = (xs.map f).sum := by simp [natSum, List.sum_eq_foldl, List.foldl_map]
  rw [this]; clear this
  induction xs <;> simp [*]

/-- The least of `start` and the values of `f`. -/
@[inline] def minOver (xs : List α) (f : α → Int) (start : Int) : Int :=
  xs.foldl (fun least x => min least (f x)) start

/-- A number is at most the least exactly if it is at most each. -/
theorem le_minOver {f : α → Int} {k start : Int} :
    k ≤ minOver xs f start ↔ k ≤ start ∧ ∀ x ∈ xs, k ≤ f x := by
  unfold minOver
  induction xs generalizing start <;> simp [*, Int.le_min, and_assoc]

/-- Distinct entries of a list can be put in its order. -/
theorem exists_sublist {vs ws : List Nat} (distinct : vs.Nodup) (subset : ∀ v ∈ vs, v ∈ ws) :
    ∃ us : List Nat, us.Perm vs ∧ us.Sublist ws := by
  induction vs generalizing ws with
  | nil => exact ⟨[], .nil, by simp⟩
  | cons v vs ih =>
    obtain ⟨us, same, sub⟩ := ih (ws := ws.erase v) (by grind) (by grind)
    obtain ⟨us', same', sub'⟩ :=
      List.exists_perm_sublist (sub.cons_cons v) (List.perm_cons_erase (subset v (by simp))).symm
    exact ⟨us', same'.trans (same.cons v), sub'⟩

/-- Fewer terms have no larger sum, if none is negative. -/
theorem sumOver_le_of_subset {vs ws : List Nat} {f : Nat → Int} (distinct : vs.Nodup)
    (subset : ∀ v ∈ vs, v ∈ ws) (nonneg : ∀ v, 0 ≤ f v) : ∑ v ∈ vs, f v ≤ ∑ v ∈ ws, f v := by
  obtain ⟨us, same, sub⟩ := exists_sublist distinct subset
  rw [← sumOver_perm same]
  clear same subset
  induction sub <;> simp only [sumOver_cons, sumOver_nil] <;> grind

/-- Nor is one term larger than the sum. -/
theorem le_sumOver {vs : List Nat} {f : Nat → Int} {u : Nat} (member : u ∈ vs)
    (nonneg : ∀ v, 0 ≤ f v) : f u ≤ ∑ v ∈ vs, f v := by
  simpa using sumOver_le_of_subset (vs := [u]) (by simp) (by simpa) nonneg

/-- The sum of `w` from each vertex of one list to each of the other. -/
def between (w : Nat → Nat → Int) (us vs : List Nat) : Int := ∑ u ∈ us, ∑ v ∈ vs, w u v

/-- The two lists may change places. -/
theorem between_flip (w : Nat → Nat → Int) (us vs : List Nat) :
    between w us vs = between (fun u v => w v u) vs us :=
  sumOver_comm w

/-- A pair in two joined lists lies in the first, or across them, or in the second. -/
theorem between_append {w : Nat → Nat → Int} (symm : ∀ u v, w u v = w v u) (us vs : List Nat) :
    between w (us ++ vs) (us ++ vs) = between w us us + 2 * between w vs us + between w vs vs := by
  have : between w us vs = between w vs us := by rw [between_flip]; congr; funext u v; apply symm
  simp only [between, sumOver_append, sumOver_add] at *
  omega

variable {G : Graph} {X : VertexSet} {vs ws : List Nat}

/-- The weight of the edge, as an integer. -/
abbrev weight (G : Graph) (u v : Nat) : Int := G.weight u v

/-- It is 1 if `u` misses `v`, and otherwise 0. -/
def missing (G : Graph) (u v : Nat) : Int := if v ≠ u ∧ G.weight u v = 0 then 1 else 0

/-- An edge weighs the same from both ends. -/
theorem weight_comm (u v : Nat) : weight G u v = weight G v u := congrArg _ (G.weight_comm u v)

/-- Two vertices miss each other, or neither misses the other. -/
theorem missing_comm (u v : Nat) : missing G u v = missing G v u := by
  grind [missing, G.weight_comm u v]

/-- No pair counts less than 0. -/
theorem missing_nonneg (u v : Nat) : 0 ≤ missing G u v := by grind [missing]

/-- So no count of missed vertices is negative. -/
theorem misses_nonneg (u : Nat) : 0 ≤ ∑ v ∈ vs, missing G u v :=
  sumOver_nonneg fun _ _ => missing_nonneg ..

/-- Every pair that a vertex misses has another end, so it counts twice. -/
theorem misses_le_pairs {u : Nat} (hu : u ∈ vs) :
    2 * ∑ v ∈ vs, missing G u v ≤ between (missing G) vs vs := by
  have same := List.perm_cons_erase hu
  have := sumOver_nonneg (xs := vs.erase u) fun t _ => misses_nonneg (G := G) (vs := vs.erase u) t
  have self : missing G u u = 0 := by simp [missing]
  simp only [between, sumOver_perm same, sumOver_cons, sumOver_add, missing_comm _ u, self]
  omega

/-- A vertex misses all of a list but itself and its neighbours. -/
theorem misses_eq (distinct : vs.Nodup) (u : Nat) :
    ∑ v ∈ vs, missing G u v
      = vs.length - (if u ∈ vs then 1 else 0) - ∑ v ∈ vs, if G.weight u v ≠ 0 then 1 else 0 := by
  induction vs with
  | nil => simp
  | cons v vs ih =>
    rw [sumOver_cons, sumOver_cons, ih (by grind)]
    generalize sumOver vs _ = contacts
    grind [missing, G.weight_self u]

/-- The list holds each vertex of the set once, and all are vertices of the graph. -/
structure Lists (G : Graph) (X : VertexSet) (vs : List Nat) : Prop where
  distinct : vs.Nodup
  mem : ∀ v, v ∈ vs ↔ X v
  inside : ∀ v, X v → v < G.n

namespace Lists

/-- Every set of vertices has a list. -/
theorem range (inside : ∀ v, X v → v < G.n) : Lists G X ((List.range G.n).filter X) :=
  ⟨List.nodup_range.filter _, by grind, inside⟩

/-- The order does not matter. -/
theorem perm (h : Lists G X vs) (same : vs.Perm ws) : Lists G X ws :=
  ⟨same.nodup_iff.1 h.distinct, fun v => same.mem_iff.symm.trans (h.mem v), h.inside⟩

/-- Some of the entries list a set of their own. -/
theorem sublist (h : Lists G X vs) (sub : ws.Sublist vs) : Lists G (setOf ws) ws :=
  ⟨h.distinct.sublist sub, by simp [setOf],
    fun v hv => h.inside v ((h.mem v).1 (sub.subset (by simpa [setOf] using hv)))⟩

/-- The list determines the set. -/
theorem eq_setOf (h : Lists G X vs) : X = setOf vs := by
  funext v; simp [setOf, h.mem]

/-- A sum over the set is a sum along the list. The rest of this file follows from that. -/
theorem sum_eq (h : Lists G X vs) (f : Nat → Int) :
    ∑ v < G.n, (if X v then f v else 0) = ∑ v ∈ vs, f v := by
  simp only [sumOver_of_nodup h.distinct fun v hv => h.inside v ((h.mem v).1 hv), h.mem]

theorem card_eq (h : Lists G X vs) : G.card X = vs.length := by
  simp [Graph.card, h.sum_eq]

theorem total_eq (h : Lists G X vs) (size : Nat → Nat) : G.total size X = ∑ v ∈ vs, size v :=
  h.sum_eq _

theorem weightTo_eq (h : Lists G X vs) (u : Nat) : G.weightTo u X = ∑ v ∈ vs, weight G u v :=
  h.sum_eq _

theorem misses_eq (h : Lists G X vs) (u : Nat) : G.misses X u = ∑ v ∈ vs, missing G u v := by
  rw [← h.sum_eq]
  exact sum_congr (by grind [missing])

theorem inner_eq (h : Lists G X vs) : 2 * G.inner X = between (weight G) vs vs := by
  simp only [G.two_mul_inner, h.weightTo_eq, h.sum_eq, between]

theorem nonedges_eq (h : Lists G X vs) : 2 * G.nonedges X = between (missing G) vs vs := by
  simp only [G.two_mul_nonedges, h.misses_eq, h.sum_eq, between]

theorem cut_eq (h : Lists G X vs) :
    G.cut X = ∑ v ∈ vs, G.degree v - between (weight G) vs vs := by
  simp only [G.cut_eq_sum_members, h.weightTo_eq, h.sum_eq, between, sumOver_sub]

end Lists
end PqCheck.Price.Pricing
