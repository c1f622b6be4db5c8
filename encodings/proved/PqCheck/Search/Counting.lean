import PqCheck.Basic.Cuts

/-! # Counting arguments that the rules of a search proof share

None of them speaks of a node.
-/

namespace PqCheck.Search
variable {n : Nat} {α : Type}

/-- A condition on a sum may go to its terms. -/
theorem ite_sum (c : Prop) [Decidable c] (f : Nat → Int) :
    (if c then sum n f else 0) = ∑ v < n, if c then f v else 0 := by
  split <;> simp

/-- Makes each side of an equation or inequality one sum, and compares the terms at `v`. -/
macro "termwise " v:ident : tactic => `(tactic| (
  try simp only [ite_sum, mul_sum, ← sum_add, ← sum_sub]
  first | refine sum_le_sum fun $v _ => ?_ | refine sum_congr fun $v _ => ?_))

/-- A sum in which only one term is there. -/
theorem sum_single {u : Nat} (hu : u < n) (c : Int) : c = ∑ v < n, if v = u then c else 0 := by
  rw [sum_ite_eq, if_pos hu]

/-- The ordered pairs in a set count what is antisymmetric as nothing. -/
theorem sum_antisymmetric (S : VertexSet) (f : Nat → Nat → Int) (opposite : ∀ u v, f u v = -f v u) :
    ∑ u < n, ∑ v < n, (if S u ∧ S v then f u v else 0) = 0 := by
  rw [sum_pairs, sum_eq_zero fun u _ => sum_eq_zero fun v _ => by grind [opposite u v],
    sum_eq_zero fun u _ => by grind [opposite u u]]
  rfl

/-- What is symmetric may be summed from either set. -/
theorem sum_symmetric (S T : VertexSet) (f : Nat → Nat → Int) (same : ∀ u v, f u v = f v u) :
    ∑ u < n, (if S u then ∑ v < n, (if T v then f u v else 0) else 0)
      = ∑ u < n, if T u then ∑ v < n, (if S v then f u v else 0) else 0 := by
  simp only [ite_sum]
  rw [sum_comm]
  termwise u; termwise v; grind [same u v]

/-- The pairs that two sets miss between them may be counted from either. -/
theorem misses_symmetric (G : Graph) (S T : VertexSet) :
    ∑ u < G.n, (if S u then G.misses T u else 0) = ∑ u < G.n, if T u then G.misses S u else 0 := by
  have unfolded (X : VertexSet) (u : Nat) : G.misses X u
      = ∑ v < G.n, if X v then (if v ≠ u ∧ G.weight u v = 0 then 1 else 0) else 0 :=
    sum_congr (by grind)
  simp only [unfolded]
  exact sum_symmetric S T _ fun u v => by grind [G.weight_comm u v]

/-- No size is negative. -/
theorem card_nonneg (G : Graph) (X : VertexSet) : 0 ≤ G.card X := sum_nonneg (by grind)

/-- A set is one smaller without a member. -/
theorem card_without (G : Graph) {X : VertexSet} {u : Nat} (hu : u < G.n) (has : X u) :
    G.card X = G.card (fun v => X v && v != u) + 1 := by
  rw [sum_single hu 1]; unfold Graph.card; termwise v; grind

/-- Distinct vertices, as a list, have the size of their set. -/
theorem length_eq_card (G : Graph) {vs : List Nat} {X : VertexSet} (distinct : vs.Nodup)
    (same : ∀ v, v ∈ vs ↔ v < G.n ∧ X v) : vs.length = G.card X := by
  have := sumOver_of_nodup (n := G.n) (f := fun _ => 1) distinct (by grind)
  rw [sumOver_const, Int.mul_one] at this
  exact this.trans (sum_congr (by grind))

/-- Some entries of a list, ranked among themselves, are worth no more than the whole list, if it
has its most valuable entries first. -/
theorem sum_ranked_le {value : α → Nat → Int} {some all : List α} (sublist : some.Sublist all)
    (nonneg : ∀ x rank, 0 ≤ value x rank)
    (sorted : all.Pairwise fun x y => ∀ rank, value y rank ≤ value x rank) (first : Nat) :
    ∑ x ∈ (some.zipIdx first), value x.1 x.2 ≤ ∑ x ∈ (all.zipIdx first), value x.1 x.2 := by
  induction all generalizing some first with
  | nil => simp [List.sublist_nil.1 sublist]
  | cons y all ih =>
    cases some with
    | nil => simpa using sumOver_nonneg (xs := (y :: all).zipIdx first) fun x _ => nonneg x.1 x.2
    | cons x some =>
      rw [List.pairwise_cons] at sorted
      have := ih (List.Sublist.of_cons_cons sublist) sorted.2 (first + 1)
      have : value x first ≤ value y first := by
        rcases List.mem_cons.1 (sublist.subset List.mem_cons_self) with rfl | later
        · exact Int.le_refl _
        · exact sorted.1 x later first
      simp only [List.zipIdx_cons, sumOver_cons]
      omega

/-- The numbers, from the least. -/
def ascending (xs : List Int) : List Int := xs.mergeSort (· ≤ ·)

/-- The values of some of the listed vertices, ranked among themselves, are worth no more than
those of all when sorted, if lower values are worth more. -/
theorem sum_ranked_le_ascending (key : Nat → Int) (value : Int → Nat → Int) (vs : List Nat)
    (S : VertexSet) (nonneg : ∀ x rank, 0 ≤ value x rank)
    (falls : ∀ x y rank, x ≤ y → value y rank ≤ value x rank) :
    ∃ some : List Nat, some.Perm (vs.filter S) ∧ ∑ x ∈ some.zipIdx, value (key x.1) x.2
      ≤ ∑ x ∈ (ascending (vs.map key)).zipIdx, value x.1 x.2 := by
  have sorted := List.pairwise_mergeSort (le := (key · ≤ key ·)) (by grind) (by grind) vs
  refine ⟨_, (List.mergeSort_perm vs (key · ≤ key ·)).filter S, ?_⟩
  rw [ascending, ← List.map_mergeSort (r := (key · ≤ key ·)) (by simp), List.zipIdx_map,
    sumOver_map]
  exact sum_ranked_le (value := fun v => value (key v)) List.filter_sublist (fun _ => nonneg _)
    (sorted.imp fun le _ => falls _ _ _ (by simpa using le)) 0

/-- A sum that ignores the ranks is a sum over the list. -/
theorem sum_zipIdx (xs : List α) (f : α → Int) : ∑ x ∈ xs.zipIdx, f x.1 = ∑ x ∈ xs, f x := by
  rw [← sumOver_map (f := f), List.zipIdx_map_fst]

/-- The ranks of k entries add up to k(k − 1)/2. -/
theorem sum_ranks (xs : List α) (first : Nat) :
    2 * ∑ x ∈ (xs.zipIdx first), x.2 = xs.length * (xs.length - 1 + 2 * first : Int) := by
  induction xs generalizing first with
  | nil => simp
  | cons x xs ih => rw [List.zipIdx_cons, sumOver_cons, Int.mul_add, ih]; grind

/-- What the tolls fall short of a price, in all. -/
def shortfall (tolls : List Int) (price : Int) : Int := ∑ toll ∈ tolls, max 0 (price - toll)

/-- The first toll that does not fit after those before it. If all do, a toll that would not. -/
def firstUnpaid (whole : Int) : (tolls : List Int) → (budget : Int) → Int
  | [], _ => whole + 1
  | toll :: tolls, budget => if toll ≤ budget then firstUnpaid whole tolls (budget - toll) else toll

/-- How many of the least tolls fit the budget, if the toll `far` is there any number of times.
At any price, k tolls cost at least k times that price less the shortfall, so the choice of the
price needs no proof. -/
def fitting (tolls : List Int) (budget : Int) (far : Option Int := none) : Int :=
  if budget < 0 then budget / far.getD 0 else
    let unpaid := firstUnpaid budget (ascending tolls) budget
    let price := max 1 (min unpaid (far.getD unpaid))
    (budget + shortfall tolls price) / price

/-- A number of tolls fits if the budget and the shortfall pay for it at every price. -/
theorem le_fitting {tolls : List Int} {budget k : Int} {far : Option Int} (nonneg : 0 ≤ budget)
    (positive : ∀ toll ∈ far, 0 < toll)
    (paid : ∀ price, 0 < price → (∀ toll ∈ far, price ≤ toll) →
      price * k ≤ budget + shortfall tolls price) : k ≤ fitting tolls budget far := by
  rw [fitting, if_neg (by omega), Int.le_ediv_iff_mul_le (by omega), Int.mul_comm]
  exact paid _ (by omega) (by cases far <;> simp_all <;> omega)

end PqCheck.Search
