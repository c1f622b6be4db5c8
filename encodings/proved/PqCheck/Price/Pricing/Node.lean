import PqCheck.Price.Pricing.Largest
import PqCheck.Price.Pricing.Reach

/-! # A node: how many free vertices can join, and which are weak

Each test takes a walk along the rows of the vertices that it speaks of.
-/

namespace PqCheck.Price.Pricing
variable {S : Setting} {X : VertexSet} {u : Nat}

/-- A node stands for the clusters of its members and one or more of its free vertices. -/
structure Node (S : Setting) where
  members : Members S
  free : Marked S.graph

/-- `X` is a wanted cluster of the node. -/
structure Node.Covers (node : Node S) (X : VertexSet) : Prop where
  within : node.members.Within X
  grows : node.members.newcomers X ≠ []
  free : ∀ v ∈ node.members.newcomers X, v ∈ node.free.list

/-- The node in which those of the vertices are free that a cluster could reach. -/
def Members.narrow (m : Members S) (among : List Nat) : Node S :=
  let among := S.mark among
  ⟨m, if S.part.connects then m.reach among.has else among⟩

/-- Narrowing loses no cluster whose newcomers are among the vertices. -/
theorem Members.Within.narrow {m : Members S} (h : m.Within X) {among : List Nat}
    (grows : m.newcomers X ≠ []) (all : ∀ v ∈ m.newcomers X, v ∈ among) :
    (m.narrow among).Covers X := by
  have all (v) (hv : v ∈ m.newcomers X) := S.mem_mark.2 ⟨all v hv, h.lt_of_newcomer hv⟩
  refine ⟨h, grows, fun v hv => ?_⟩
  simp only [Members.narrow]
  split
  · exact h.mem_reach ‹_› (fun v hv => (Marked.has_iff _).2 (all v hv)) hv
  · exact all v hv

namespace Node
variable (node : Node S)

/-- No more vertices can join. The lightest must fit each sum, and a member may miss only a few. -/
def room : Nat :=
  let { members, free } := node
  let all := free.list.length
  let bySums := minOver (members.spares.filter (!·.1.isUniform)) (start := members.mostBySums all)
    fun (limit, spare) =>
      longestStart (-·) (((free.list.map limit.size).mergeSort (· ≤ ·)).take all) (-spare)
  let missers := if S.countsMisses && members.slack != 0 then members.allowances else []
  Int.toNat <| minOver missers (start := bySums)
    fun (u, allowance) => free.contacts S.part.adjacency u + allowance

/-- The largest number up to `k` that passes the test, or 0. -/
@[specialize] private def lastPassing (test : Nat → Bool) : (k : Nat) → Nat
  | 0 => 0
  | k + 1 => if test (k + 1) then k + 1 else lastPassing test k

/-- No more of these vertices can join: they miss each other, or they miss members. -/
def capacity (m : Members S) (vertices : List Nat) : Nat :=
  let A := S.part.adjacency
  let group := S.mark vertices
  let isIndependent := vertices.all (group.avoids A)
  let missers := if m.slack = 0 then [] else m.allowances.filter (group.avoids A ·.1)
  let eachMisses := m.slack != 0 && vertices.all (0 < m.set.misses A ·)
  let most := minOver missers (·.2) (if eachMisses then m.sparePairs else vertices.length)
  lastPassing (fun k => isIndependent → k ≤ m.slack + 1 ∧ k * (k - 1 : Int) ≤ 2 * m.sparePairs)
    (min vertices.length most.toNat)

/-- The free vertices of each hinted group, and then those of none. -/
def groups (hints : List (List Nat)) : List Group :=
  let hinted := S.mark hints.flatten
  let rest := node.free.list.filter (!hinted.has ·)
  (hints.map fun hint =>
    let vertices := hint.filter node.free.has
    ⟨vertices, if vertices.isEmpty then 0 else capacity node.members vertices⟩)
  ++ [⟨rest, rest.length⟩]

/-- Whether `u`, with so many other newcomers, adds less than the floor to a cluster that would be
valid without it. -/
def isWeak (others u : Nat) : Bool :=
  let weight :=
    node.members.set.weightFrom S.part.adjacency u + node.free.support S.part.adjacency u others
  (S.bundle (S.last u)).all (· = u) && (S.part.q.isNone || 2 * weight ≤ S.degrees[u]?.getD 0)
    && value S.duals u + (factor S.part * weight : Nat) < S.floor

namespace Covers
variable {node} (h : node.Covers X)
include h

/-- The newcomers are no more than the room. -/
theorem le_room : (node.members.newcomers X).length ≤ node.room := by
  have distinct := node.members.newcomers_distinct (X := X)
  have few := distinct.length_le_of_subset h.free
  refine Int.ofNat_le.1 (Int.le_trans ?_ (Int.self_le_toNat _))
  refine le_minOver.2 ⟨le_minOver.2 ⟨h.within.le_mostBySums (Int.ofNat_le.2 few),
    fun (limit, spare) member => Int.ofNat_le.2 ?_⟩, fun (u, allowance) member => ?_⟩
  · refine (Offers.map limit.size distinct h.free).le_longestStart (by simp) few ?_
    have := h.within.le_spare (List.mem_filter.1 member).1
    simp only [← Int.neg_one_mul (Nat.cast _), ← mul_sumOver]
    omega
  · have ⟨_, _⟩ := h.within.le_allowance (u := u) (allowance := allowance) (by grind)
    have := node.free.length_le_contacts S.part.adjacency distinct h.free u
    rw [if_neg (by simp [h.within.mem_newcomers, *])] at this
    simp only; omega

/-- The weight from `u` to the cluster is at most its weight to the members and its support. -/
theorem weightTo_le {others : Nat} (few : ((node.members.newcomers X).erase u).length ≤ others) :
    S.graph.weightTo u X ≤ (node.members.set.weightFrom S.part.adjacency u
      + node.free.support S.part.adjacency u others : Nat) := by
  have := node.free.le_support S.part.adjacency node.members.newcomers_distinct h.free few
  rw [h.within.lists.weightTo_eq, sumOver_append, Int.natCast_add, Marked.weightFrom_eq]
  omega

/-- No vertex of the cluster is weak, if `others` counts all other newcomers. -/
theorem not_isWeak {others : Nat} (hu : X u)
    (few : ((node.members.newcomers X).erase u).length ≤ others) : ¬ node.isWeak others u := by
  have wanted := h.within.wanted
  have le := h.weightTo_le few
  have earns := Int.mul_le_mul_of_nonneg_left le (Int.natCast_nonneg (factor S.part))
  obtain ⟨other, has_other, ne⟩ : ∃ v, X v ∧ v ≠ u := by
    obtain ⟨v, hv⟩ := h.within.nonempty
    obtain ⟨w, hw⟩ := List.exists_mem_of_ne_nil _ h.grows
    grind [h.within.subset v hv, h.within.mem_newcomers.1 hw]
  simp only [isWeak, Bool.and_eq_true, List.all_eq_true, decide_eq_true_eq, S.mem_bundle,
    S.degrees_eq u (wanted.inside u hu), Bool.or_eq_true, Int.natCast_mul]
  rintro ⟨⟨alone, light⟩, little⟩
  refine Int.not_le.2 little (Int.le_trans (wanted.not_weak hu has_other ne (fun tie ht => ?_)
    fun binds => ?_) (Int.add_le_add_left earns _))
  · have := S.bundles.tied tie ht
    clear earns little light le
    grind [Setting.last, wanted.ties tie ht, wanted.inside tie.1, wanted.inside tie.2,
      alone tie.1, alone tie.2]
  · have := light.resolve_left (by simp [Option.isSome_iff_ne_none.1 binds])
    simp only [Setting.graph] at *
    omega

end Covers

/-- No number that passes is larger. -/
private theorem le_lastPassing {test : Nat → Bool} {k most : Nat} (le : k ≤ most)
    (passes : test k) : k ≤ lastPassing test most := by
  induction most <;> grind [lastPassing]

/-- No more newcomers are among the vertices than their capacity. -/
theorem le_capacity {m : Members S} (h : m.Within X) {vertices chosen : List Nat}
    (distinct : chosen.Nodup) (among : ∀ v ∈ chosen, v ∈ vertices)
    (new : ∀ v ∈ chosen, v ∈ m.newcomers X) : chosen.length ≤ capacity m vertices := by
  have few := distinct.length_le_of_subset among
  have pairs := h.le_sparePairs
  have fewer {f : Nat → Int} := sumOver_le_of_subset (f := f) distinct new
  -- A vertex that has no neighbour in the group misses all that are chosen, but itself.
  have avoids {u} (avoids : (S.mark vertices).avoids S.part.adjacency u) :
      chosen.length - (if u ∈ chosen then 1 else 0)
        ≤ ∑ v ∈ (m.newcomers X), missing S.graph u v := by
    refine Int.le_trans ?_ (fewer (missing_nonneg u))
    rw [misses_eq distinct, sumOver_congr (g := fun _ => 0) fun v hv => by
      have marked := S.mem_mark.2 ⟨among v hv, h.lt_of_newcomer (new v hv)⟩
      simp [Marked.weight_of_avoids avoids marked]]
    simp
  have to_members : 0 ≤ between (missing S.graph) (m.newcomers X) m.set.list :=
    sumOver_nonneg fun _ _ => misses_nonneg _
  have to_others : 0 ≤ between (missing S.graph) (m.newcomers X) (m.newcomers X) :=
    sumOver_nonneg fun _ _ => misses_nonneg _
  obtain rfl | ⟨w, hw⟩ : chosen = [] ∨ ∃ w, w ∈ chosen := by cases chosen <;> simp
  · simp
  refine le_lastPassing (Nat.le_min.2 ⟨few, Int.ofNat_le.1 (Int.le_trans (le_minOver.2
    ⟨?each, ?missers⟩) (Int.self_le_toNat _))⟩) ?independent
  case each =>
    split
    · rename_i each
      simp [Marked.misses_eq] at each
      have : ∑ _v ∈ chosen, 1 ≤ between (missing S.graph) (m.newcomers X) m.set.list :=
        Int.le_trans (sumOver_le_sumOver fun v hv => each.2 v (among v hv)) (fewer misses_nonneg)
      rw [sumOver_const] at this; omega
    · omega
  case missers =>
    intro (u, allowance) member
    have ⟨member, misses⟩ := List.mem_filter.1 (List.mem_ite_nil_left.1 member).2
    have ⟨old, _⟩ := h.le_allowance member
    have := avoids (u := u) misses
    rw [if_neg fun hu => (h.mem_newcomers.1 (new u hu)).2 old] at this
    simp only; omega
  case independent =>
    simp only [List.all_eq_true, decide_eq_true_eq]
    intro independent
    have each (v) (hv : v ∈ chosen) := if_pos hv ▸ avoids (independent v (among v hv))
    have all := Int.le_trans (sumOver_le_sumOver each) (fewer misses_nonneg)
    have := each w hw
    have := h.le_slack (new w hw)
    have := misses_nonneg (G := S.graph) (vs := m.set.list) w
    simp only [sumOver_const, between] at all pairs to_members
    omega

/-- The newcomers respect any disjoint groups. -/
theorem Covers.respects {node : Node S} (h : node.Covers X) {hints : List (List Nat)}
    (disjoint : hints.flatten.Nodup) : Respects (node.members.newcomers X) (node.groups hints) where
  split := by
    have all : (node.groups hints).flatMap (·.vertices) = hints.flatten.filter node.free.has
        ++ node.free.list.filter (!(S.mark hints.flatten).has ·) := by
      simp [groups, List.flatMap_def, List.filter_flatten, Function.comp_def]
    rw [← List.filter_flatMap, all]
    generalize hints.flatten = hinted at *
    have mem (v) : (S.mark hinted).has v ↔ v ∈ hinted ∧ v < S.graph.n := by simp
    refine (List.perm_ext_iff_of_nodup (.filter _ (List.nodup_append.2 ⟨disjoint.filter _,
      node.free.distinct.filter _, fun v _ _ => ?_⟩)) node.members.newcomers_distinct).2 fun v => ?_
    all_goals grind [mem v, node.free.has_iff (v := v), node.free.lt_of_mem (v := v), h.free v]
  few group member := by
    simp only [groups, List.mem_append, List.mem_map, List.mem_singleton] at member
    obtain ⟨hint, member, rfl⟩ | rfl := member
    · simp only
      split
      · simp only [List.isEmpty_iff.1 ‹_›]; simp
      exact le_capacity h.within
        (((disjoint.sublist (List.sublist_flatten_of_mem member)).filter _).filter _)
        (fun v hv => (List.mem_filter.1 hv).1) fun v hv => by simpa using (List.mem_filter.1 hv).2
    · exact List.length_filter_le ..

end Node
end PqCheck.Price.Pricing
