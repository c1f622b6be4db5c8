import PqCheck.Basic.Adjacency
import PqCheck.Basic.Clusters

/-! # How many members a limit allows

A sum allows as many as it has room for of the lightest vertices. A limit on missing edges allows
few more than a member has neighbours. Each bound takes a pass over the vertices, or a sort of them.
-/

namespace PqCheck.Counting
variable {G : Graph} (A : Adjacency G) {X : VertexSet} {limit : Limit} {u : Nat}

/-- The number of neighbours of `u`. -/
def neighbours (u : Nat) : Nat := (A.row u).length

/-- Every member is `u`, or a neighbour of `u`, or is missed by it. -/
theorem card_le_misses (X : VertexSet) (hu : u < G.n) :
    G.card X ≤ G.misses X u + neighbours A u + 1 := by
  have near := (A.isRow_row u).sum_eq fun _ _ => 1
  have self := sum_ite_eq (n := G.n) (f := fun _ => 1) u
  rw [sumOver_const, Int.mul_one] at near
  rw [if_pos hu] at self
  rw [neighbours, near]
  refine Int.le_trans ?_ (Int.add_le_add_left (Int.le_of_eq self) _)
  rw [Graph.misses, ← sum_add, ← sum_add]
  exact sum_le_sum (by grind)

/-- Each vertex that a member misses makes a missing edge. -/
theorem misses_le_nonedges (hu : u < G.n) (member : X u) : G.misses X u ≤ G.nonedges X := by
  have : G.misses X u ≤ ∑ v < G.n, if v = u then 0 else if X v then G.misses X v else 0 :=
    sum_le_sum fun v _ => by
      have := G.misses_nonneg X v
      have : (if X u ∧ u ≠ v ∧ G.weight v u = 0 then 1 else 0) ≤ G.misses X v :=
        le_sum (f := fun u => if X u ∧ u ≠ v ∧ G.weight v u = 0 then 1 else 0) hu (by grind)
      grind [G.weight_comm u v]
  have twice := G.two_mul_nonedges X
  rw [sum_eq_add_others hu, if_pos member] at twice
  omega

/-- What the members must miss for want of neighbours is at most twice the missing edges. -/
theorem le_two_mul_nonedges (X : VertexSet) :
    ∑ v < G.n, (if X v then G.card X - 1 - neighbours A v else 0) ≤ 2 * G.nonedges X := by
  rw [G.two_mul_nonedges]
  exact sum_le_sum fun v hv => by grind [card_le_misses A X hv]

/-- A value that is the same for all members counts once for each. -/
theorem sum_members (G : Graph) (X : VertexSet) (c : Int) :
    ∑ v < G.n, (if X v then c else 0) = c * G.card X := by
  rw [Graph.card, mul_sum]
  exact sum_congr (by grind)

theorem card_le_n (X : VertexSet) : G.card X ≤ G.n :=
  Int.le_trans (sum_le_sum (g := fun _ => 1) (by grind)) (by simp)

/-- The first weight for which there is no room left, or 0 if all fit. -/
def firstMisfit : List Nat → (room : Nat) → Nat
  | [], _ => 0
  | weight :: rest, room => if weight ≤ room then firstMisfit rest (room - weight) else weight

/-- How many of the lightest vertices fit under the bound.

Raising every weight to a threshold adds at most the sum of all that they lack of it. The bound that
follows holds for any threshold, and is exact for this one. -/
def mostThatFit (n : Nat) (weight : Nat → Nat) (bound : Nat) : Nat :=
  let threshold := firstMisfit ((List.range n).map weight).mergeSort bound
  if threshold = 0 then n else (bound + ∑ v < n, (threshold - weight v : Nat)).toNat / threshold

theorem card_le_mostThatFit {weight : Nat → Nat} {bound : Nat} (h : G.total weight X ≤ bound) :
    G.card X ≤ mostThatFit G.n weight bound := by
  unfold mostThatFit
  generalize firstMisfit _ bound = threshold
  simp only
  split
  · exact card_le_n X
  · have : threshold * G.card X ≤ G.total weight X + ∑ v < G.n, (threshold - weight v : Nat) := by
      rw [← sum_members, Graph.total, ← sum_add]
      exact sum_le_sum (by grind)
    rw [Int.natCast_ediv, Int.le_ediv_iff_mul_le (by omega), Int.mul_comm]
    omega

/-- If k (k − d) ≤ 2p, then k is at most the larger root of that quadratic. -/
private theorem le_root {k : Int} {d p : Nat} (h : (k - d) * k ≤ 2 * p) :
    k ≤ ((d + (d * d + 8 * p).sqrt) / 2 : Nat) := by
  have above := Int.ofNat_lt.2 (Nat.lt_succ_sqrt (d * d + 8 * p))
  generalize (d * d + 8 * p).sqrt = root at *
  have := @Int.mul_le_mul (root + 1) (root + 1) (2 * k - d) (2 * k - d)
  grind

/-- The most members of a set that meets the limit, if no vertex has over `degree` neighbours. -/
def mostMembers (n degree : Nat) : Limit → Nat
  | ⟨.sum _ weight, p⟩ => mostThatFit n weight p
  | ⟨.nonedge, p⟩ => (degree + 1 + ((degree + 1) * (degree + 1) + 8 * p).sqrt) / 2
  | ⟨.nondeg, p⟩ => degree + 1 + p

theorem card_le_mostMembers {degree : Nat} (few : ∀ v < G.n, neighbours A v ≤ degree)
    (h : limit.Holds G X) : G.card X ≤ mostMembers G.n degree limit := by
  obtain ⟨_ | _ | _, p⟩ := limit
  · exact card_le_mostThatFit h
  · refine le_root (Int.le_trans ?_ (Int.mul_le_mul_of_nonneg_left h (by omega)))
    rw [← sum_members]
    exact Int.le_trans (sum_le_sum (by grind)) (le_two_mul_nonedges A X)
  · by_cases nonempty : ∃ u < G.n, X u
    · obtain ⟨u, hu, member⟩ := nonempty
      grind [mostMembers, h u hu member, card_le_misses A X hu]
    · rw [Graph.card, sum_eq_zero (by grind)]
      omega

/-- The most members of a set that holds `u`, given the most for any set that meets the limit. -/
def mostMembersWith (limit : Limit) (most u : Nat) : Nat :=
  if limit.measure matches .sum .. then most else min most (neighbours A u + 1 + limit.bound)

theorem card_le_mostMembersWith {most : Nat} (h : limit.Holds G X) (few : G.card X ≤ most)
    (hu : u < G.n) (member : X u) : G.card X ≤ mostMembersWith A limit most u := by
  have := card_le_misses A X hu
  obtain ⟨_ | _ | _, p⟩ := limit
  · exact few
  · have : G.misses X u ≤ p := Int.le_trans (misses_le_nonedges hu member) h
    grind [mostMembersWith]
  · grind [mostMembersWith, h u hu member]

/-- The list names vertices of the graph, and none twice. -/
structure IsListing (G : Graph) (vs : List Nat) : Prop where
  distinct : vs.Nodup
  known : ∀ v ∈ vs, v < G.n

/-- Whether these vertices break the limit, even if all their edges lie among them. -/
def exceeds (vs : List Nat) (limit : Limit) : Bool :=
  let count : Int := vs.length
  match limit with
  | ⟨.sum _ weight, p⟩ => p < ∑ v ∈ vs, weight v
  | ⟨.nonedge, p⟩ => 2 * p < ∑ v ∈ vs, (count - 1 - neighbours A v)
  | ⟨.nondeg, p⟩ => vs.any fun v => p < count - 1 - neighbours A v

/-- An edge that leaves the vertices only makes that test harder to pass. -/
theorem not_holds_of_exceeds {vs : List Nat} (listed : IsListing G vs) (over : exceeds A vs limit) :
    ¬ limit.Holds G (setOf vs) := by
  have sums (f : Nat → Int) : ∑ v ∈ vs, f v = ∑ v < G.n, if setOf vs v then f v else 0 := by
    simpa [setOf] using sumOver_of_nodup listed.distinct listed.known
  have count : vs.length = G.card (setOf vs) := by simpa [Graph.card] using sums fun _ => 1
  intro h
  obtain ⟨_ | _ | _, p⟩ := limit <;>
    simp only [exceeds, sums, count, decide_eq_true_eq, List.any_eq_true] at over
  · exact Int.not_le.2 over h
  · have := le_two_mul_nonedges A (setOf vs)
    have : G.nonedges (setOf vs) ≤ p := h
    omega
  · obtain ⟨v, hv, over⟩ := over
    have := card_le_misses A (setOf vs) (listed.known v hv)
    have : G.misses (setOf vs) v ≤ p := h v (listed.known v hv) (decide_eq_true hv)
    omega

end PqCheck.Counting
