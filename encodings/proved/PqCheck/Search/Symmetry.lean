import PqCheck.Search.Node

/-! # The steps `twins` and `orbit`

A permutation that keeps a node sends its tight sets to its tight sets. So once none holds a vertex,
none holds its image. Twins are the case in which two vertices trade places. The test of a
permutation passes over the edges of the vertices that it moves.
-/

namespace PqCheck.Search

/-- A permutation of the first `n` vertices, which fixes all that are not listed as `moved`. -/
structure Permutation (n : Nat) where
  (image preimage : Nat → Nat)
  moved : List Nat
  inverse : ∀ v, image (preimage v) = v ∧ preimage (image v) = v
  known : ∀ v, preimage v < n ↔ v < n
  fixed : ∀ v ∉ moved, preimage v = v

namespace Permutation
variable {n : Nat} (σ : Permutation n)

/-- Sends the first of each pair to the second, if that is a permutation. -/
def of (n : Nat) (pairs : List (Nat × Nat)) : Check (Permutation n) :=
  let moved := pairs.map (·.1)
  let marks := Table.marks moved
  let forward := pairs.foldl (fun table pair => table.set pair.1 pair.2) Table.empty
  let backward := moved.foldl (fun table u => table.set (forward.get u) u) Table.empty
  let apply (table : Table Nat) (v : Nat) := if marks.get v then table.get v else v
  if h : ∀ v ∈ moved, v < n ∧ marks.get (forward.get v) ∧ marks.get (backward.get v)
      ∧ forward.get (backward.get v) = v ∧ backward.get (forward.get v) = v then
    return {
      image := apply forward, preimage := apply backward, moved
      inverse v := by clear_value forward backward moved; have := h v; grind
      known v := by
        clear_value forward backward moved; have := h v; have := h (backward.get v); grind
      fixed v := by grind }
  else reject "the moves are no permutation"

/-- A sum does not depend on its order. -/
theorem sum_eq (f : Nat → Int) : ∑ v < n, f v = ∑ v < n, f (σ.preimage v) := by
  rw [sum_congr fun v hv => sum_single (n := n) (u := σ.image v)
    (by grind [σ.known (σ.image v), σ.inverse v]) (f v), sum_comm]
  refine sum_congr fun u hu => ?_
  rw [sum_single ((σ.known u).2 hu) (f (σ.preimage u))]
  termwise v; grind [σ.inverse u, σ.inverse v]

/-- The set's preimage. -/
def pull (X : VertexSet) : VertexSet := fun v => X (σ.image v)

/-- The set's preimage holds the preimages of its vertices. -/
@[simp] theorem pull_preimage (X : VertexSet) (v : Nat) : σ.pull X (σ.preimage v) = X v := by
  rw [pull, (σ.inverse v).1]

/-- No two vertices have one preimage. -/
theorem preimage_inj {u v : Nat} : σ.preimage u = σ.preimage v ↔ u = v := by
  grind [σ.inverse u, σ.inverse v]

/-- A measure does not rise if the set's edges and weights go with it. -/
theorem atMost_pull {G : Graph} (size : G.n = n) {X : VertexSet} {μ : Measure} {p : Nat}
    (holds : μ.AtMost G X p)
    (edges : ∀ u v, X u → X v → G.weight u v ≤ G.weight (σ.preimage u) (σ.preimage v))
    (weights : ∀ name weight, μ = .sum name weight → ∀ v, weight (σ.preimage v) = weight v) :
    μ.AtMost G (σ.pull X) p := by
  subst size
  have misses (u) (has : X u) : G.misses (σ.pull X) (σ.preimage u) ≤ G.misses X u := by
    rw [Graph.misses, σ.sum_eq]
    refine sum_le_sum fun v _ => ?_
    simp only [ne_eq, σ.preimage_inj, σ.pull_preimage]; grind [edges u v]
  cases μ with
  | sum name weight =>
    rw [Measure.AtMost, Graph.total, σ.sum_eq]
    simpa only [σ.pull_preimage, weights name weight rfl] using! holds
  | nonedge =>
    have : 2 * G.nonedges (σ.pull X) ≤ 2 * G.nonedges X := by
      rw [G.two_mul_nonedges, G.two_mul_nonedges, σ.sum_eq]
      termwise u; rw [σ.pull_preimage]; grind [misses u]
    simp only [Measure.AtMost] at *; omega
  | nondeg =>
    intro u hu has
    have := Int.le_trans (misses _ has) (holds _ (by grind [σ.known (σ.image u), σ.inverse u]) has)
    rwa [(σ.inverse u).2] at this

end Permutation

namespace Node
variable {P : Problem} (node : Node P) (σ : Permutation P.graph.n) {u : Nat}

/-- The node, the cut and the limits see no difference between the vertices, but for their edges.
One with a link is like no other. -/
structure AreAlike (u t : Nat) : Prop where
  member : node.member.get u = node.member.get t
  free : node.isFree u = node.isFree t
  degree : P.degree u = P.degree t
  groups : P.groups.get u = P.groups.get t
  sums : P.limits.all fun | ⟨.sum _ weight, _⟩ => weight u = weight t | _ => true
  unlinked : u = t ∨ (P.linksAt.row u).isEmpty

instance {u t : Nat} : Decidable (node.AreAlike u t) :=
  decidable_of_iff (_ ∧ _ ∧ _ ∧ _ ∧ _ ∧ _)
    ⟨fun ⟨a, b, c, d, e, f⟩ => ⟨a, b, c, d, e, f⟩, fun ⟨a, b, c, d, e, f⟩ => ⟨a, b, c, d, e, f⟩⟩

/-- Whether the permutation keeps the node, and the edges among unbarred vertices. -/
def isKeptBy : Bool :=
  σ.moved.all fun t =>
    let u := σ.preimage t
    node.AreAlike u t && (P.row t).all fun a =>
      node.isBarred a.head || P.weight u (σ.preimage a.head) = a.weight

variable {node σ}

/-- Each vertex is like its preimage, whether it moves or not. -/
theorem alike_of_isKeptBy (kept : node.isKeptBy σ) (t : Nat) : node.AreAlike (σ.preimage t) t := by
  by_cases moved : t ∈ σ.moved
  · exact of_decide_eq_true (Bool.and_eq_true_iff.1 (List.all_eq_true.1 kept t moved)).1
  · rw [σ.fixed t moved]
    exact ⟨rfl, rfl, rfl, rfl, List.all_eq_true.2 fun _ _ => by split <;> simp, .inl rfl⟩

/-- Each edge inside a set has one as heavy in its preimage. -/
theorem Has.weight_le {X : VertexSet} (h : node.Has X) (kept : node.isKeptBy σ) (u v : Nat)
    (hu : X u) (hv : X v) :
    P.graph.weight u v ≤ P.graph.weight (σ.preimage u) (σ.preimage v) := by
  have moved (u v) (mem : u ∈ σ.moved) (hv : X v) (edge : P.graph.weight u v ≠ 0) :
      P.graph.weight (σ.preimage u) (σ.preimage v) = P.graph.weight u v := by
    obtain ⟨a, ha, rfl⟩ := List.mem_map.1 (((P.isRow u).mem v).2 edge)
    have := List.all_eq_true.1 (Bool.and_eq_true_iff.1 (List.all_eq_true.1 kept u mem)).2 a ha
    grind [P.weight_eq, h.side a.head, (P.isRow u).weight a ha]
  by_cases mem_u : u ∈ σ.moved
  · have := moved u v mem_u hv; omega
  by_cases mem_v : v ∈ σ.moved
  · have := moved v u mem_v hu
    rw [P.graph.weight_comm u, P.graph.weight_comm (σ.preimage u)]; omega
  rw [σ.fixed u mem_u, σ.fixed v mem_v]; exact Nat.le_refl _

/-- The node has the preimage of each of its sets. -/
theorem Has.pull {X : VertexSet} (h : node.Has X) (kept : node.isKeptBy σ) :
    node.Has (σ.pull X) := by
  have alike := alike_of_isKeptBy kept
  have like (v : Nat) : node.AreAlike v (σ.image v) := by
    simpa only [(σ.inverse v).2] using alike (σ.image v)
  have card : P.graph.card (σ.pull X) = P.graph.card X := by
    rw [Graph.card, σ.sum_eq]; simp only [σ.pull_preimage]; rfl
  have members (v) (member : node.member.get v) : σ.pull X v :=
    h.members _ ((like v).member ▸ member)
  have plain (u v) (hu : X u) (hv : X v) :
      P.plain.weight u v ≤ P.plain.weight (σ.preimage u) (σ.preimage v) := by
    have unlinked (u v) : σ.preimage u = u ∨ P.links.weight (σ.preimage u) v = 0 :=
      (alike u).unlinked.imp_right fun empty => by
        simpa [List.isEmpty_iff.1 empty] using (P.linksAt.isRow_row (σ.preimage u)).mem v
    grind [h.weight_le kept u v hu hv, P.weight_eq_add u v, unlinked u (σ.preimage v),
      P.weight_eq_add (σ.preimage u) (σ.preimage v), unlinked v (σ.preimage u),
      P.links.weight_comm (σ.preimage u) (σ.preimage v)]
  refine ⟨⟨?_, card ▸ h.tight.fewest⟩, members,
    fun v has => (like v).member ▸ (like v).free ▸ h.allowed _ has, card ▸ h.least, card ▸ h.most⟩
  exact {
    inside := fun v has => (σ.inverse v).2 ▸ (σ.known _).2 (h.tight.inside _ has)
    root := members _ node.rooted
    limits := fun ⟨μ, p⟩ mem => σ.atMost_pull P.plain_n (h.tight.limits _ mem) plain
      fun _ _ (same : μ = _) v => by
        subst same; simpa using List.all_eq_true.1 (alike v).sums _ mem
    apart := fun u v hu hv apart => by
      have := h.tight.apart _ _ hu hv
        (by rwa [Problem.areApart, ← (like u).groups, ← (like v).groups])
      grind [σ.inverse u, σ.inverse v]
    cut := by
      refine Int.le_trans ?_ h.tight.cut
      rw [Graph.cut_eq_sum_members, Graph.cut_eq_sum_members, σ.sum_eq]
      termwise u
      have (hu : X u) : P.graph.weightTo u X ≤ P.graph.weightTo (σ.preimage u) (σ.pull X) := by
        rw [Graph.weightTo.eq_1 _ (σ.preimage u), σ.sum_eq]
        exact sum_le_sum fun v _ => by have := h.weight_le kept u v hu; rw [σ.pull_preimage]; grind
      have degree := (alike u).degree
      simp only [σ.pull_preimage, P.degree_eq] at degree ⊢
      grind }

/-- If no set holds a vertex, none holds its image. -/
theorem Excludes.image (h : node.Excludes u) (kept : node.isKeptBy σ) : node.Excludes (σ.image u) :=
  fun _ has => h _ (has.pull kept)

/-- A vertex that no set holds may be barred. -/
theorem Excludes.has_settle (h : node.Excludes u) : (node.settle u false).Has = node.Has := by
  funext X; rw [Node.has_settle]; grind [h X]

variable (node)

/-- Bars vertices that could trade places with the refuted one, which is still free at this node. -/
def twins (refuted : Nat) (hints : List Json) : Check (Node P) :=
  node.settleAll false (fun now t =>
    match Permutation.of P.graph.n [(refuted, t), (t, refuted)] with
    | .ok σ => t ≠ refuted && σ.image refuted = t && now.isKeptBy σ
    | .error _ => false) hints "a vertex is no twin"

/-- Bars the waiting vertices and all their free images. -/
def barImages (σs : List (Permutation P.graph.n)) : (fuel : Nat) → Node P → List Nat → Node P
  | fuel + 1, now, u :: waiting =>
    if now.isFree u then barImages σs fuel (now.settle u false) (σs.map (·.image u) ++ waiting)
    else barImages σs fuel now waiting
  | _, now, _ => now

/-- Takes the entries two at a time. -/
private def pairUp (found : List (Nat × Nat)) : List Nat → List (Nat × Nat)
  | u :: t :: rest => pairUp ((u, t) :: found) rest
  | _ => found.reverse

/-- Bars the orbit of the refuted vertex, under permutations that keep the node. -/
def orbit (refuted : Nat) (hints : List Json) : Check (Node P) := do
  let σs ← hints.mapM fun moves => do
    Permutation.of P.graph.n (pairUp [] (← moves.toList (·.toIndex P.graph.n)))
  require (σs.all node.isKeptBy) "a permutation changes the node"
  return barImages σs (P.graph.n * σs.length + 1) node [refuted]

variable {node} {after : Node P} {hints : List Json}

/-- No set holds a twin of the refuted vertex. -/
theorem twins_sound (refuted : node.Excludes u) (ok : node.twins u hints = .ok after) :
    after.Has = node.Has := by
  simp only [twins, settleAll, bind_eq_ok, pure_eq_ok] at ok
  obtain ⟨ts, -, -, -, rfl⟩ := ok
  refine node.has_settleWhere fun t _ now X same has _ test => ?_
  split at test
  · simp only [Bool.and_eq_true, decide_eq_true_eq] at test
    have refuted : now.Excludes u := fun X has => refuted X (same ▸ has)
    exact Bool.eq_false_iff.2 (test.1.2 ▸ refuted.image test.2 X has)
  · cases test

/-- The images of refuted vertices may be barred, and theirs in turn. -/
theorem has_barImages {σs : List (Permutation P.graph.n)} (kept : ∀ σ ∈ σs, node.isKeptBy σ)
    {fuel : Nat} {now : Node P} {waiting : List Nat} (same : now.Has = node.Has)
    (refuted : ∀ u ∈ waiting, node.Excludes u) :
    (barImages σs fuel now waiting).Has = node.Has := by
  fun_induction barImages with
  | case1 _ now u waiting _ ih =>
    obtain ⟨first, rest⟩ := List.forall_mem_cons.1 refuted
    exact ih ((Excludes.has_settle fun X has => first X (same ▸ has)).trans same)
      (List.forall_mem_append.2 ⟨List.forall_mem_map.2 fun σ mem => first.image (kept σ mem), rest⟩)
  | case2 _ _ _ _ _ ih => exact ih same (List.forall_mem_cons.1 refuted).2
  | case3 => exact same

/-- No set holds a vertex of the refuted one's orbit. -/
theorem orbit_sound (refuted : node.Excludes u) (ok : node.orbit u hints = .ok after) :
    after.Has = node.Has := by
  simp only [orbit, bind_eq_ok, pure_eq_ok, require_eq_ok, List.all_eq_true] at ok
  obtain ⟨σs, -, -, kept, rfl⟩ := ok
  exact has_barImages kept rfl (by simpa)

end Node
end PqCheck.Search
