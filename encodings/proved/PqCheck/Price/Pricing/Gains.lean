import PqCheck.Price.Pricing.Node

/-! # What newcomers can gain

The leaves `profit` and `cut` bound what newcomers add to a sum of values plus a factor times the
weight inside. An edge between two newcomers counts for them in halves, or else in the given shares.
For each number of newcomers that it tries, a leaf walks along the free vertices' rows, and sorts.
-/

namespace PqCheck.Price.Pricing
variable {S : Setting} {X : VertexSet} {value : Nat → Int} {factor : Nat}

/-- The values, raised by an offset so that gains are natural numbers, and the shares so far. -/
structure Gains (S : Setting) (value : Nat → Int) where
  offset : Nat
  raised : Array Nat
  /-- The 1024ths that the lesser end has of the edge from u to v, at u * n + v. -/
  shares : Std.HashMap Nat Nat
  le_raised : ∀ v < S.graph.n, value v + offset ≤ (raised[v]?.getD 0 : Nat)

namespace Gains

/-- The gains at the start of a search, when each edge is shared equally. -/
def of (S : Setting) (value : Nat → Int) : Gains S value :=
  let offset := (-minOver (List.range S.graph.n) value 0).toNat
  { offset
    raised := (Array.range S.graph.n).map fun v => (value v + offset).toNat
    shares := ∅
    le_raised v hv := by simp [hv]; omega }

variable (gains : Gains S value)

/-- Each change is 2048 times an edge's number, plus its lesser end's share in 1024ths. -/
def change (edges : Array Edge) (changes : Array Json) : Check (Gains S value) := do
  let { offset, raised, shares, le_raised } := gains
  let shares ← changes.foldlM (init := shares) fun shares entry => do
    let .int (.ofNat change) := entry | reject "a share is not part of an edge"
    let some edge := edges[change / 2048]? | reject "a share is not part of an edge"
    require (change % 2048 ≤ 1024) "a share is not part of an edge"
    return shares.insert (edge.u * S.graph.n + edge.v) (change % 2048)
  return { offset, raised, shares, le_raised }

/-- What `u` has of its edge to `v`, which earns `whole`. -/
@[inline] def share (u v whole : Nat) : Nat :=
  let lesser := whole / 1024 * gains.shares.getD (min u v * S.graph.n + max u v) 512
  if u < v then lesser else whole - lesser

/-- Twice the most that `u` gains as one of `count` newcomers, plus twice the offset. -/
def gain (factor : Nat) (node : Node S) (byShares : Bool) (count u : Nat) : Nat :=
  let A := S.part.adjacency
  2 * gains.raised[u]?.getD 0 + if factor = 0 then 0 else
    factor * (2 * node.members.set.weightFrom A u) +
      if byShares then 2 * node.free.sumArcs A u fun v weight => gains.share u v (factor * weight)
      else factor * node.free.support A u (count - 1)

/-- Whether `u` has neighbours enough to be one of `count` newcomers. -/
def isAble (node : Node S) (count u : Nat) : Bool :=
  count - 1 + node.members.set.misses S.part.adjacency u - node.free.contacts S.part.adjacency u
    ≤ node.members.slack

/-- Whether any newcomers, from 1 to the lesser of `count` and `most`, gain less than half of
`enough`. A gain grows with the count, so the gains at one count bound all smaller counts too. -/
def stayBelow (factor : Nat) (node : Node S) (groups : List Group) (byShares : Bool)
    (enough : Int) : (count most : Nat) → Bool
  | 0, _ => true
  | fewer + 1, most =>
    if most ≤ fewer then stayBelow factor node groups byShares enough fewer most else
    let count := fewer + 1
    let gain := gains.gain factor node byShares count
    let offset := 2 * gains.offset
    let most := mostThatReach groups (fun _ => true) gain offset count enough
    if most ≤ fewer || S.countsMisses
        && mostThatReach groups (isAble node count) gain offset count enough ≤ fewer then
      stayBelow factor node groups byShares enough fewer most
    else node.members.spares.any fun (limit, spare) =>
      knapsackIsBelow (node.free.list.map fun v => (gain v - offset, limit.size v)) spare enough

variable {gains} {node : Node S} (h : node.Covers X)
include h

/-- The two shares of an edge add up to it, and none is negative. -/
private theorem le_shares :
    factor * between (weight S.graph) (node.members.newcomers X) (node.members.newcomers X)
      ≤ 2 * ∑ u ∈ (node.members.newcomers X),
        node.free.sumArcs S.part.adjacency u fun v weight => gains.share u v (factor * weight) := by
  let own (u v : Nat) : Int :=
    if S.graph.weight u v ≠ 0 then gains.share u v (factor * S.graph.weight u v) else 0
  have both (u v) : factor * weight S.graph u v ≤ own u v + own v u := by
    simp only [own, share, S.graph.weight_comm v u, Nat.min_comm v, Nat.max_comm v, weight,
      ← Int.natCast_mul]
    by_cases edge : S.graph.weight u v = 0
    · simp [edge]
    have := (Graph.ends_of_weight edge).1
    simp only [ne_eq, edge, not_false_eq_true, if_true]
    split <;> split <;> omega
  have flip := between_flip own (node.members.newcomers X) (node.members.newcomers X)
  have sum := sumOver_le_sumOver (xs := node.members.newcomers X) fun u _ =>
    sumOver_le_sumOver (xs := node.members.newcomers X) fun v _ => both u v
  have free := sumOver_le_sumOver (xs := node.members.newcomers X) fun u _ =>
    sumOver_le_of_subset (f := own u) node.members.newcomers_distinct h.free (by grind)
  simp only [sumOver_add, ← mul_sumOver, between, Marked.sumArcs_eq, own] at *
  omega

/-- An edge between two newcomers is among the heaviest of both. -/
private theorem le_halves {count : Nat} (few : (node.members.newcomers X).length ≤ count) :
    between (weight S.graph) (node.members.newcomers X) (node.members.newcomers X)
      ≤ ∑ u ∈ (node.members.newcomers X), node.free.support S.part.adjacency u (count - 1) :=
  sumOver_le_sumOver fun u hu => node.free.le_support _ node.members.newcomers_distinct h.free
    (by rw [List.length_erase_of_mem hu]; omega)

/-- The newcomers add no more than their gains. -/
theorem added_le {byShares : Bool} {count : Nat} (few : (node.members.newcomers X).length ≤ count) :
    added S.graph value factor node.members.set.list (node.members.newcomers X)
      ≤ ∑ u ∈ (node.members.newcomers X),
        (gains.gain factor node byShares count u - (2 * gains.offset : Nat) : Int) := by
  have values := sumOver_le_sumOver fun v hv => gains.le_raised v (h.within.lt_of_newcomer hv)
  have shares := le_shares (gains := gains) (factor := factor) h
  have halves := Int.mul_le_mul_of_nonneg_left (le_halves h few) (Int.natCast_nonneg factor)
  by_cases zero : factor = 0 <;> cases byShares <;>
    simp only [added, gain, zero, if_true, if_false, Bool.false_eq_true, sumOver_sub, sumOver_add,
      Int.natCast_add, Int.natCast_mul, ← mul_sumOver, Marked.weightFrom_eq, between,
      Int.mul_add, Int.cast_ofNat_Int, Int.zero_mul, Int.add_zero] at values shares halves ⊢ <;>
    omega

/-- A newcomer misses no more than the slack, so it has neighbours enough. -/
theorem isAble_of_newcomer {u : Nat} (hu : u ∈ node.members.newcomers X) :
    isAble node (node.members.newcomers X).length u := by
  have := h.within.le_slack hu
  have := node.free.length_le_contacts S.part.adjacency node.members.newcomers_distinct h.free u
  simp only [isAble, Marked.misses_eq, decide_eq_true_eq, if_pos hu] at *
  omega

/-- Where the test passes, the newcomers of a wanted cluster add less than `enough`. -/
theorem added_lt {groups : List Group} {byShares : Bool} {enough : Int} {count most : Nat}
    (respects : Respects (node.members.newcomers X) groups)
    (below : gains.stayBelow factor node groups byShares enough count most)
    (few : (node.members.newcomers X).length ≤ min count most) :
    added S.graph value factor node.members.set.list (node.members.newcomers X) < enough := by
  induction count generalizing most with
  | zero => simp [h.grows] at few
  | succ fewer ih =>
    rw [stayBelow] at below
    split at below
    · exact ih below (by omega)
    have few := (Nat.le_min.1 few).1
    have bound := added_le (gains := gains) (factor := factor) (byShares := byShares) h few
    refine Int.not_le.1 fun reaches => Int.not_lt.2 reaches ?_
    have le_most {able} (all) := le_mostThatReach (able := able) respects all few
      (Int.le_trans reaches bound)
    simp only at below
    split at below
    · rename_i short
      have := le_most (able := fun _ => true) (by simp)
      refine ih below (Nat.le_min.2 ⟨Nat.not_lt.1 fun _ => ?_, this⟩)
      have count : (node.members.newcomers X).length = fewer + 1 := by omega
      have := le_most fun _ hv => count ▸ isAble_of_newcomer h hv
      simp only [Bool.or_eq_true, Bool.and_eq_true, decide_eq_true_eq] at short
      omega
    · obtain ⟨⟨limit, spare⟩, member, below⟩ := List.any_eq_true.1 below
      exact Int.lt_of_le_of_lt (Int.le_trans bound (sumOver_le_sumOver fun _ _ => by omega))
        (lt_of_knapsackIsBelow below node.members.newcomers_distinct h.free
          (h.within.le_spare member))

end Gains
end PqCheck.Price.Pricing
