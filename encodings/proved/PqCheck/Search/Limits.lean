import PqCheck.Search.Gains

/-! # The steps `exceeded`, `few`, `out`, `thin` and `keep`

They rest on the limits, and on the least size. A vertex costs a pass over its edges, and at worst
one over the members.
-/

namespace PqCheck.Search
variable {P : Problem} {X Y : VertexSet} {u : Nat}

/-- How many vertices of the set have a link to `u`, but no edge. -/
@[inline] def Problem.unjoined (P : Problem) (Y : VertexSet) (u : Nat) : Int :=
  (P.linksAt.row u).countP fun a => Y a.head && P.weight u a.head = a.weight

/-- A vertex truly misses those too that only a link joins it to. -/
theorem Problem.plain_misses : P.plain.misses Y u = P.graph.misses Y u + P.unjoined Y u := by
  rw [unjoined, ← Int.mul_one (Nat.cast _), ← sumOver_ite,
    (P.linksAt.isRow_row u).sum_eq fun v w => if Y v && P.weight u v = w then 1 else 0]
  simp only [Graph.misses, P.plain_n, P.links_n, P.weight_eq]
  termwise v; grind [P.weight_eq_add u v, Graph.weight_self]

/-- Whether a set breaks a limit by the definition, given its list and its members' misses. -/
@[inline] def Problem.exceeds (P : Problem) (Y : VertexSet) (vs : List Nat) (misses : Nat → Int) :
    Bool :=
  P.limits.any fun
    | ⟨.sum _ weight, p⟩ => p < ∑ v ∈ vs, weight v
    | ⟨.nonedge, p⟩ => 2 * p < ∑ v ∈ vs, (misses v + P.unjoined Y v)
    | ⟨.nondeg, p⟩ => vs.any fun v => p < misses v + P.unjoined Y v

/-- No subset of a valid set breaks a limit. -/
theorem Problem.IsValid.not_exceeds (h : P.IsValid X) {vs : List Nat} {misses : Nat → Int}
    (subset : ∀ v, Y v → X v) (distinct : vs.Nodup) (same : ∀ v, v ∈ vs ↔ Y v)
    (counts : ∀ v < P.graph.n, misses v = P.graph.misses Y v) : ¬ P.exceeds Y vs misses := by
  have known (v) (hv : v ∈ vs) := h.inside v (subset v ((same v).1 hv))
  rw [exceeds, List.any_eq_true]
  rintro ⟨⟨μ, p⟩, mem, above⟩
  have holds : μ.AtMost P.plain Y p :=
    Measure.AtMost.mono (h.limits _ mem) (fun v _ => subset v) (Nat.le_refl p)
  cases μ <;> simp only [Measure.AtMost, Graph.total, P.plain_n, sumOver_of_nodup distinct known,
    same, decide_eq_true_eq, List.any_eq_true] at holds above
  · omega
  · have := P.plain.two_mul_nonedges Y
    rw [P.plain_n, sum_congr (g := fun v => if Y v then misses v + P.unjoined Y v else 0)
      fun v hv => by rw [counts v hv, P.plain_misses]] at this
    omega
  · obtain ⟨v, hv, above⟩ := above
    have known := known v ((same v).2 hv)
    have := holds v known hv
    rw [counts v known, ← P.plain_misses] at above
    omega

namespace Node
variable (node : Node P) {hints : List Json}

/-- Whether a group apart holds `u` and another member. -/
def clashes (u : Nat) : Bool :=
  !(P.groups.get u).isEmpty && node.members.any fun v => u != v && P.areApart u v

/-- Closes if the members break a limit. -/
def exceeded : Check Unit :=
  require (node.members.any node.clashes || P.exceeds node.member.get node.members node.misses)
    "the members do not exceed p"

/-- Closes if there is no room for a set of the least size. -/
def few : Check Unit := require (node.most < node.least) "there is room enough"

/-- Whether the members and `u` break a limit. -/
def exceedsWith (u : Nat) : Bool :=
  P.exceeds (fun v => v == u || node.member.get v) (u :: node.members)
    fun v => node.misses v + if u ≠ v ∧ P.weight u v = 0 then 1 else 0

/-- The least that so many newcomers miss of the members, in all. -/
def fewestMisses (others : Nat) : Int :=
  if others = 0 then 0 else
    let tolls := node.boundary.map node.misses
    let price := min node.count ((ascending tolls)[others]?.getD node.count).toNat
    price * others - shortfall tolls price

/-- The most that a newcomer may miss, if so many others come too. -/
def allowance (others : Nat) : Int :=
  match P.leading with
  | some ⟨.nonedge, p⟩ => node.slack p - node.fewestMisses others
  | some ⟨.nondeg, p⟩ => p
  | _ => (P.graph.n * P.graph.n : Nat)

/-- Bars vertices that would break a limit, or could not have most of their degree inside. -/
def out (hints : List Json) : Check (Node P) :=
  let allowance := node.allowance 0
  let spares := P.sums.map fun s => (s.weight, node.spare s.weight s.bound)
  -- The first two tests settle most vertices, and do not go through the members.
  node.settleAll false (fun now u => allowance < node.misses u
    || spares.any (fun s : (Nat → Nat) × Int => s.2 < s.1 u) || 2 * now.reach u ≤ P.degree u
    || node.clashes u || node.exceedsWith u) hints "a vertex could still join"

/-- Bars the vertices that pass a test, in rounds, since one that goes may thin the others. -/
@[specialize] def barInRounds (test : Node P → Nat → Bool) :
    (rounds : Nat) → Node P → List Nat → Check (Node P)
  | _, now, [] => return now
  | 0, _, _ => reject "a vertex has neighbours enough"
  | rounds + 1, now, us =>
    let now := now.settleWhere false test us
    let left := us.filter now.isFree
    if left.length < us.length then barInRounds test rounds now left
    else reject "a vertex has neighbours enough"

/-- Bars free vertices that would miss too many of a set of the least size. -/
def thin (us : List Nat) : Check (Node P) :=
  let others := (node.least - node.count - 1).toNat
  let allowance := node.allowance others
  barInRounds (fun now u => allowance < node.misses u
    + max 0 (others - P.neighbours u fun v => node.isFree v && !now.isBarred v))
    us.length node us

variable {node} {after : Node P}

/-- No vertex of a set shares a group apart with another member. -/
theorem Has.not_clashes (h : node.Has X) (has : X u) : ¬ node.clashes u := by
  simp only [clashes, Bool.and_eq_true, List.any_eq_true, node.mem_members]
  rintro ⟨-, v, member, differ, apart⟩
  simp [h.tight.apart u v has (h.members v member) apart] at differ

/-- A node that `exceeded` closes has no set. -/
theorem exceeded_sound (ok : node.exceeded = .ok ()) : node.IsEmpty := fun X h => by
  simp only [exceeded, require_eq_ok, Bool.or_eq_true, List.any_eq_true, node.mem_members] at ok
  rcases ok with ⟨u, member, clashes⟩ | exceeds
  · exact h.not_clashes (h.members u member) clashes
  · exact h.tight.not_exceeds h.members node.nodup_members node.mem_members
      (fun _ => node.misses_eq) exceeds

/-- A node that `few` closes has no set. -/
theorem few_sound (ok : node.few = .ok ()) : node.IsEmpty := fun _ h =>
  Int.not_le.2 (require_eq_ok.1 ok) (Int.le_trans h.least h.most)

/-- The members and a newcomer break no limit. -/
theorem Has.not_exceedsWith (h : node.Has X) (has : X u) (free : node.isFree u) :
    ¬ node.exceedsWith u := by
  have := not_member_of_free free
  refine h.tight.not_exceeds (by grind [h.members])
    (by grind [node.nodup_members, node.mem_members]) (by simp [node.mem_members]) fun v hv => ?_
  rw [node.misses_eq hv, P.weight_eq, P.graph.weight_comm, sum_single (lt_of_free free) (ite ..)]
  unfold Graph.misses; termwise t; grind

/-- No count of misses is negative. -/
theorem misses_nonneg (hu : u < P.graph.n) : 0 ≤ node.misses u :=
  node.misses_eq hu ▸ P.graph.misses_nonneg ..

/-- A vertex further out than the boundary misses every member. -/
theorem misses_of_far (free : node.isFree u) (far : u ∉ node.boundary) :
    node.misses u = node.count := by
  grind [Sides.misses, node.mem_boundary, not_member_of_free free]

/-- The root is a member. -/
theorem count_pos (node : Node P) : 0 < node.count := by
  have := le_sum (f := fun v => if node.member.get v then 1 else 0)
    (node.of_member _ node.rooted).1 (by grind)
  rw [← Graph.card, ← node.count_eq, if_pos node.rooted] at this
  omega

/-- So many free vertices, or more, miss at least the fewest. -/
theorem fewestMisses_le {S : VertexSet} {others : Nat} (free : ∀ v, S v → node.isFree v)
    (many : others ≤ P.graph.card S) :
    node.fewestMisses others ≤ ∑ v < P.graph.n, if S v then node.misses v else 0 := by
  unfold fewestMisses
  split
  · exact sum_nonneg fun v hv => by have := node.misses_nonneg hv; omega
  extract_lets tolls price
  have bounds : 0 ≤ price ∧ price ≤ node.count := by have := node.count_pos; omega
  clear_value price
  refine Int.le_trans (Int.sub_le_sub_right (Int.mul_le_mul_of_nonneg_left many bounds.1) _) ?_
  rw [shortfall, sumOver_map, Graph.card, sumOver_of_nodup node.nodup_boundary
    fun v hv => lt_of_free ((node.mem_boundary v).1 hv).1]
  termwise v; have := node.misses_of_far (u := v); grind

/-- All that a newcomer misses fits the allowance. -/
theorem Has.le_allowance (h : node.Has X) (has : X u) (free : node.isFree u) {others : Nat}
    (many : others ≤ P.graph.card fun v => node.newcomers X v && v != u) :
    node.misses u + P.graph.misses (node.newcomers X) u ≤ node.allowance others := by
  have hu := lt_of_free free
  unfold allowance
  split
  · have := h.misses_le_slack ‹_›
    have := fewestMisses_le (node := node) (by grind) many
    suffices 2 * ∑ v < P.graph.n, (if node.newcomers X v && v != u then node.misses v else 0)
        + (2 * node.misses u + P.graph.misses (node.newcomers X) u)
        + ∑ v < P.graph.n, (if node.newcomers X v ∧ v ≠ u ∧ P.graph.weight u v = 0 then 1 else 0)
        ≤ ∑ v < P.graph.n, if node.newcomers X v then
          2 * node.misses v + P.graph.misses (node.newcomers X) v else 0 by
      rw [← Graph.misses] at this; omega
    rw [sum_single hu (2 * node.misses u + _)]
    termwise v
    have : _ ≤ P.graph.misses (node.newcomers X) v := le_sum hu (by grind)
    grind [P.graph.weight_comm u v]
  · exact h.misses_le ‹_› has
  · rw [← h.misses_eq hu]
    exact Int.le_trans (Measure.atMost_largest P.graph X .nondeg u hu has)
      (Int.ofNat_le.2 (Nat.le_mul_self _))

/-- No set holds a vertex that `out` bars. -/
theorem out_sound (ok : node.out hints = .ok after) : after.Has = node.Has := by
  refine has_settleAll ok fun u now X h h' free free' test => Bool.eq_false_iff.2 fun has => ?_
  simp only [Bool.or_eq_true, decide_eq_true_eq, List.any_map, List.any_eq_true, P.degree_eq,
    Function.comp] at test
  rcases test with (((misses | ⟨s, mem, heavy⟩) | weak) | clashes) | exceeds
  · have := h.le_allowance has free (others := 0) (card_nonneg ..)
    have := P.graph.misses_nonneg (node.newcomers X) u
    omega
  · obtain ⟨⟨_, mem⟩, -⟩ := P.sums_mem s mem
    have := h.total_le_spare mem
    have : _ ≤ P.graph.total s.weight (node.newcomers X) := le_sum (lt_of_free free) (by grind)
    grind
  · have := h.tight.degree_lt has (by grind [node.rooted, not_member_of_free free])
    have := h'.le_reach has free'
    omega
  · exact h.not_clashes has clashes
  · exact h.not_exceedsWith has free exceeds

/-- Rounds of a sound test lose no set. -/
theorem has_barInRounds {test : Node P → Nat → Bool} {rounds : Nat} {us : List Nat}
    (ok : barInRounds test rounds node us = .ok after)
    (sound : ∀ u ∈ us, ∀ now X, node.Has X → now.Has X → test now u → X u = false) :
    after.Has = node.Has := by
  fun_induction barInRounds with
  | case1 => simp_all
  | case2 | case4 => simp at ok
  | case3 _ node us _ now left _ ih =>
    have same : now.Has = node.Has :=
      node.has_settleWhere fun u hu now X same has _ => sound u hu now X (same ▸ has) has
    exact same ▸ ih ok fun u hu => same ▸ sound u (List.mem_filter.1 hu).1

/-- No set holds a vertex that `thin` bars. -/
theorem thin_sound {us : List Nat} (free : ∀ u ∈ us, node.isFree u)
    (ok : node.thin us = .ok after) : after.Has = node.Has := by
  refine has_barInRounds ok fun u hu now X h h' test => Bool.eq_false_iff.2 fun has => ?_
  have size := card_without P.graph (X := node.newcomers X) (lt_of_free (free u hu)) (by grind)
  have := card_nonneg P.graph fun v => node.newcomers X v && v != u
  have := h.le_allowance has (free u hu) (others := (node.least - node.count - 1).toNat)
    (by have := h.card_eq; have := h.least; omega)
  have : P.graph.card (fun v => node.newcomers X v && v != u) ≤ P.graph.misses (node.newcomers X) u
      + P.neighbours u fun v => node.isFree v && !now.isBarred v := by
    rw [P.neighbours_eq, Graph.card, Graph.misses]; termwise v; grind [h'.side v]
  have := P.graph.misses_nonneg (node.newcomers X) u
  have := h.card_eq
  have := h.least
  rw [decide_eq_true_eq] at test
  omega

end Node
end PqCheck.Search
