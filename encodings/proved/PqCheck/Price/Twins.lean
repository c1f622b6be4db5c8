import PqCheck.Price.Embedding
import PqCheck.Price.Room

/-! # Twins that stay alone

If a class of twins keeps as many as its neighbours have room for, each further twin that is not
alone can trade places with a kept one that is. The test takes time in step with the twins' edges.
-/

namespace PqCheck.Price
variable {part : Part} {P : List VertexSet} {s t : Nat}

/-- Exchanges two vertices. -/
private def swap (s t v : Nat) : Nat := if v = s then t else if v = t then s else v

private theorem swap_swap (v : Nat) : swap s t (swap s t v) = v := by grind [swap]

/-- Exchanging twins leaves the question as it is. -/
private theorem Part.AreTwins.embedding (h : part.AreTwins s t) :
    Embedding part part (swap s t) where
  lt_iff := by grind [swap, h.known]
  injective := by grind [swap]
  weight i _ j _ := by
    have left (i v) : part.graph.weight (swap s t i) v = part.graph.weight i v := by
      grind [swap, h.weight v]
    rw [left, Graph.weight_comm _ i (swap ..), left, Graph.weight_comm]
  degree i _ := by
    have : part.graph.degree s = part.graph.degree t := by simp only [Graph.degree, h.weight]
    grind [swap, h.outside]
  limits := by
    refine (List.map_id _).symm.trans (List.map_congr_left fun ⟨measure, bound⟩ hl => ?_)
    cases measure with
    | sum name weight =>
      have : weight ∘ swap s t = weight := funext (by grind [swap, h.sums _ _ _ hl])
      simp [renumbered, this]
    | _ => rfl
  q := rfl
  objective := rfl
  links i j := by grind [swap, h.unlinked i j]
  all_links i _ j _ := by grind [swap, h.unlinked (swap s t i) (swap s t j)]
  apart group hg i _ j _ := ⟨group, hg, by grind [swap, h.apart group hg]⟩

/-- Some vertices can all be alone at no cost, if each can always trade with a twin that is. -/
theorem exists_alone {surplus : List Nat} (valid : part.IsPartition P)
    (spare : ∀ t ∈ surplus, ∀ P, part.IsPartition P → ¬ IsAlone P t →
      ∃ s, s ∉ surplus ∧ part.AreTwins s t ∧ IsAlone P s) :
    ∃ P', part.IsPartition P' ∧ ∑ X ∈ P', part.cost X = ∑ X ∈ P, part.cost X
      ∧ ∀ t ∈ surplus, IsAlone P' t := by
  induction surplus with
  | nil => exact ⟨P, valid, rfl, nofun⟩
  | cons t surplus ih =>
    obtain ⟨P', valid, cost, alone⟩ := ih fun u hu P valid joined =>
      (spare u (.tail _ hu) P valid joined).imp fun _ => .imp_left (mt (.tail _))
    by_cases done : IsAlone P' t
    · exact ⟨P', valid, cost, List.forall_mem_cons.2 ⟨done, alone⟩⟩
    obtain ⟨s, kept, twins, free⟩ := spare t (.head _) P' valid done
    have e := twins.embedding
    have within (X) (hX : X ∈ P') (v) (member : X v) : ∃ i < part.graph.n, swap s t i = v :=
      ⟨swap s t v, (e.lt_iff v).2 ((valid.columns X hX).inside v member), swap_swap v⟩
    refine ⟨P'.map (· ∘ swap s t), ⟨fun v hv => ?_, ?_⟩, ?_, fun u hu => ?_⟩
    · exact List.countP_map.trans (valid.once _ ((e.lt_iff v).2 hv))
    · exact List.forall_mem_map.2 fun X hX => e.isColumn (within X hX) (valid.columns X hX)
    · rw [← cost, sumOver_map]
      exact sumOver_congr fun X hX => e.cost_eq (within X hX)
    · have was : IsAlone P' (swap s t u) := by grind [swap]
      refine List.forall_mem_map.2 fun X hX has_u v has_v => ?_
      rw [← swap_swap (s := s) (t := t) v, was X hX has_u _ has_v, swap_swap]

/-- A class of twins, of which all but the first `kept` stay alone. -/
structure Twins where
  members : List Nat
  kept : Nat

/-- Reads `[twins, kept]`. -/
def Twins.read (json : Json) : Check Twins := do
  let [members, kept] := (← json.toArray).toList | Json.malformed
  return ⟨← members.toList Json.toNat, ← kept.toNat⟩

deriving instance DecidableEq for Arc

/-- Whether the vertices have the same edges, and agree in every sum and group apart. -/
def Part.areAlike (part : Part) (groupsAt : Table Nat) (s t : Nat) : Bool :=
  part.adjacency.row s = part.adjacency.row t ∧ part.outside s = part.outside t
    ∧ groupsAt.get s = groupsAt.get t
    ∧ part.limits.all fun | ⟨.sum _ weight, _⟩ => weight s = weight t | _ => true

/-- Two vertices without a link are twins if both are like a third. -/
private theorem areTwins_of_areAlike {first : Nat} (known : s < part.graph.n ∧ t < part.graph.n)
    (unlinked : ∀ u v, (u, v) ∈ part.links → u ≠ s ∧ u ≠ t ∧ v ≠ s ∧ v ≠ t)
    (hs : part.areAlike (memberships part.apart) first s)
    (ht : part.areAlike (memberships part.apart) first t) : part.AreTwins s t := by
  simp only [Part.areAlike, decide_eq_true_eq, List.all_eq_true] at hs ht
  refine ⟨known, fun v => ?_, hs.2.1.symm.trans ht.2.1, fun name weight bound hl => ?_,
    fun group hg => ?_, unlinked⟩
  · have one := part.adjacency.isRow_row s
    have other := part.adjacency.isRow_row t
    rw [← hs.1, ht.1] at one
    by_cases listed : v ∈ (part.adjacency.row t).map (·.head)
    · obtain ⟨a, ha, rfl⟩ := List.mem_map.1 listed
      rw [← one.weight a ha, other.weight a ha]
    · have := mt (one.mem v).2 listed; have := mt (other.mem v).2 listed; omega
  · exact (of_decide_eq_true (hs.2.2.2 _ hl)).symm.trans (of_decide_eq_true (ht.2.2.2 _ hl))
  · obtain ⟨i, found⟩ := List.getElem?_of_mem hg
    simpa [mem_memberships, found] using congrArg (i ∈ ·) (hs.2.2.1.symm.trans ht.2.2.1)

/-- Tests the classes, and returns the twins that stay alone. -/
def Part.surplus (part : Part) (groupsAt : Table Nat) (classes : List Twins) :
    Check (List Nat) := do
  let all := classes.flatMap (·.members)
  require (all.all (· < part.graph.n)) "it needs distinct, known vertices"
  requireDistinct all
  let places := positions all
  require (part.links.all fun link => places.get link.1 = [] ∧ places.get link.2 = [])
    "its twins differ"
  require (classes.all fun c => c.members ≠ [] ∧
    c.members.all (part.areAlike groupsAt (c.members.headD 0))) "its twins differ"
  require (classes.all fun c => part.room groupsAt (c.members.headD 0) c.members.length ≤ c.kept)
    "a twin that it leaves alone has room in a cluster"
  return classes.flatMap fun c => c.members.drop c.kept

/-- A kept twin is in no class's surplus. -/
private theorem not_mem_surplus {classes : List Twins} {c : Twins} (hc : c ∈ classes)
    (distinct : (classes.flatMap (·.members)).Nodup) (kept : s ∈ c.members.take c.kept) :
    s ∉ classes.flatMap fun c => c.members.drop c.kept := by
  have (v) (classes : List Twins) : (classes.flatMap (·.members)).count v
      = (classes.flatMap fun c => c.members.take c.kept).count v
        + (classes.flatMap fun c => c.members.drop c.kept).count v := by
    induction classes with
    | nil => rfl
    | cons c classes ih =>
      have := congrArg (List.count v) (List.take_append_drop c.kept c.members)
      simp only [List.flatMap_cons, List.count_append] at this ⊢
      omega
  have once := this s classes ▸ List.nodup_iff_count.1 distinct s
  have : 0 < (classes.flatMap fun c => c.members.take c.kept).count s :=
    List.count_pos_iff.2 (List.mem_flatMap_of_mem hc kept)
  exact List.count_eq_zero.1 (by omega)

/-- For each partition into connected columns there is one of the same cost, in which the surplus
stays alone. -/
theorem Part.surplus_sound {classes : List Twins} {surplus : List Nat}
    (ok : part.surplus (memberships part.apart) classes = .ok surplus)
    (connects : surplus ≠ [] → part.connects) (valid : part.IsPartition P) :
    ∃ P', part.IsPartition P' ∧ ∑ X ∈ P', part.cost X = ∑ X ∈ P, part.cost X
      ∧ ∀ t ∈ surplus, IsAlone P' t := by
  simp only [Part.surplus, bind_eq_ok, require_eq_ok, pure_eq_ok, exists_unit, List.all_eq_true,
    decide_eq_true_eq, positions_eq_nil] at ok
  obtain ⟨known, distinct, unlinked, alike, room, rfl⟩ := ok
  replace distinct := nodup_of_requireDistinct distinct
  refine exists_alone valid fun t surplus P valid joined => Classical.byContradiction fun none => ?_
  obtain ⟨c, hc, dropped⟩ := List.mem_flatMap.1 surplus
  have twins {s t} (hs : s ∈ c.members) (ht : t ∈ c.members) : part.AreTwins s t :=
    have hs' := List.mem_flatMap_of_mem (f := Twins.members) hc hs
    have ht' := List.mem_flatMap_of_mem (f := Twins.members) hc ht
    areTwins_of_areAlike ⟨known s hs', known t ht'⟩
      (fun u v link => have ⟨hu, hv⟩ := unlinked _ link
        ⟨(hu <| · ▸ hs'), (hu <| · ▸ ht'), (hv <| · ▸ hs'), (hv <| · ▸ ht')⟩)
      ((alike c hc).2 s hs) ((alike c hc).2 t ht)
  have first : c.members.headD 0 ∈ c.members := by
    obtain ⟨_, _, eq⟩ := List.exists_cons_of_ne_nil (alike c hc).1; simp [eq]
  -- Otherwise the kept twins and `t` would be one too many for the room.
  have sublist : (c.members.take c.kept ++ [t]).Sublist c.members := by
    simpa using (List.singleton_sublist.2 dropped).append_left (c.members.take c.kept)
  have crowded := valid.length_le_room (connects (List.ne_nil_of_mem surplus))
    (sublist.nodup ((List.pairwise_flatMap.1 distinct).1 c hc)) sublist.length_le
    (fun s hs => twins (sublist.subset hs) first)
    (List.forall_mem_append.2 ⟨fun s hs alone => none ⟨s, not_mem_surplus hc distinct hs,
      twins (List.mem_of_mem_take hs) (List.mem_of_mem_drop dropped), alone⟩, by simpa⟩)
  have long := List.length_pos_of_mem dropped
  have := room c hc
  simp only [List.length_append, List.length_take, List.length_drop, List.length_singleton]
    at crowded long
  omega

end PqCheck.Price
