import PqCheck.Basic.Sums

/-! # Weights, degrees and cuts -/

namespace PqCheck

/-- Each vertex of the graph that is in `X` is in `Y`. -/
def Graph.Subset (G : Graph) (X Y : VertexSet) : Prop := ∀ v < G.n, X v → Y v

namespace Graph
variable (G : Graph) {X Y : VertexSet} {u v : Nat}

theorem weight_comm (u v : Nat) : G.weight u v = G.weight v u := by
  simp only [weight, or_comm, ne_comm, and_comm (a := u < G.n)]

@[simp] theorem weight_self (u : Nat) : G.weight u u = 0 := by simp [weight]

/-- An edge joins two different vertices of the graph. -/
theorem ends_of_weight {G : Graph} (h : G.weight u v ≠ 0) : u ≠ v ∧ u < G.n ∧ v < G.n := by
  unfold weight at h; grind

/-- Further edges add their weight to any that is there. -/
theorem weight_append (n : Nat) (first second : List Edge) (u v : Nat) :
    weight ⟨n, first ++ second⟩ u v = weight ⟨n, first⟩ u v + weight ⟨n, second⟩ u v := by
  unfold weight; split <;> simp

/-- How many vertices of the graph are in `X`. -/
def card (X : VertexSet) : Int := ∑ v < G.n, if X v then 1 else 0

/-- w(u, X): the weight of the edges from `u` into `X`. -/
def weightTo (u : Nat) (X : VertexSet) : Int := ∑ v < G.n, if X v then G.weight u v else 0

/-- The weight of all edges at `u`. -/
def degree (u : Nat) : Int := ∑ v < G.n, G.weight u v

/-- The weight of the edges inside `X`. -/
def inner (X : VertexSet) : Int := ∑ u < G.n, ∑ v < u, if X u ∧ X v then G.weight u v else 0

/-- The weight of all edges. -/
def totalWeight : Int := ∑ u < G.n, ∑ v < u, G.weight u v

/-- The cut, with each edge counted as an unordered pair. -/
theorem cut_eq_pairs (X : VertexSet) :
    G.cut X = ∑ u < G.n, ∑ v < u, if X u ≠ X v then G.weight u v else 0 := by
  rw [cut, sum_pairs, sum_eq_zero (f := fun u => if X u ∧ ¬ X u then _ else _) (by simp),
    Int.add_zero]
  exact sum_congr fun u _ => sum_congr fun v _ => by grind [G.weight_comm u v]

theorem cut_nonneg (X : VertexSet) : 0 ≤ G.cut X :=
  sum_nonneg fun _ _ => sum_nonneg (by grind)

theorem cut_le_totalWeight (X : VertexSet) : G.cut X ≤ G.totalWeight := by
  rw [cut_eq_pairs]
  exact sum_le_sum fun _ _ => sum_le_sum (by grind)

theorem cut_congr (h : ∀ v < G.n, X v = Y v) : G.cut X = G.cut Y :=
  sum_congr fun _ _ => sum_congr (by grind)

/-- Each member adds what it has of its degree outside. -/
theorem cut_eq_sum_members (X : VertexSet) :
    G.cut X = ∑ u < G.n, if X u then G.degree u - G.weightTo u X else 0 := by
  refine sum_congr fun u _ => ?_
  split
  · rw [degree, weightTo, ← sum_sub]; exact sum_congr (by grind)
  · exact sum_eq_zero (by grind)

/-- An inner edge counts from both of its ends. -/
theorem two_mul_inner (X : VertexSet) :
    2 * G.inner X = ∑ u < G.n, if X u then G.weightTo u X else 0 := by
  have : (∑ u < G.n, if X u then G.weightTo u X else 0)
      = ∑ u < G.n, ∑ v < G.n, if X u ∧ X v then G.weight u v else 0 :=
    sum_congr fun u _ => by split <;> simp [weightTo, *]
  rw [this, sum_pairs, inner, mul_sum]
  simp only [weight_self, Int.cast_ofNat_Int, ite_self, sum_const, Int.mul_zero, Int.add_zero,
    mul_sum]
  exact sum_congr fun u _ => sum_congr fun v _ => by grind [G.weight_comm u v]

/-- A missing edge counts from both of its ends. -/
theorem two_mul_nonedges (X : VertexSet) :
    2 * G.nonedges X = ∑ u < G.n, if X u then G.misses X u else 0 := by
  have : (∑ u < G.n, if X u then G.misses X u else 0)
      = ∑ u < G.n, ∑ v < G.n, if X u ∧ X v ∧ v ≠ u ∧ G.weight u v = 0 then 1 else 0 :=
    sum_congr fun u _ => by split <;> simp [misses, *]
  rw [this, sum_pairs, nonedges, mul_sum]
  simp only [ne_eq, not_true, false_and, and_false, if_false, sum_const, Int.mul_zero,
    Int.add_zero, mul_sum]
  exact sum_congr fun u _ => sum_congr fun v _ => by grind [G.weight_comm u v]

theorem misses_nonneg (X : VertexSet) (u : Nat) : 0 ≤ G.misses X u := sum_nonneg (by grind)

theorem misses_mono (h : G.Subset X Y) (u : Nat) : G.misses X u ≤ G.misses Y u :=
  sum_le_sum fun v hv => by grind [h v hv]

theorem nonedges_mono (h : G.Subset X Y) : G.nonedges X ≤ G.nonedges Y :=
  sum_le_sum fun u hu => sum_le_sum fun v hv => by grind [h u hu, h v (by omega)]

theorem total_mono (h : G.Subset X Y) (weight : Nat → Nat) : G.total weight X ≤ G.total weight Y :=
  sum_le_sum fun v hv => by grind [h v hv]

end Graph

/-- Every measure is monotone. -/
theorem Measure.AtMost.mono {G : Graph} {X Y : VertexSet} {p p' : Nat} {μ : Measure}
    (h : μ.AtMost G Y p) (subset : G.Subset X Y) (le : p ≤ p' := by omega) : μ.AtMost G X p' := by
  cases μ with
  | sum _ weight => have := G.total_mono subset weight; simp only [AtMost] at *; omega
  | nonedge => have := G.nonedges_mono subset; simp only [AtMost] at *; omega
  | nondeg =>
    intro u hu member
    have := h u hu (subset u hu member)
    have := G.misses_mono subset u
    omega

end PqCheck
