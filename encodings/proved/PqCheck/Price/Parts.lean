import PqCheck.Price.Restrict
import PqCheck.Price.Twins

/-! # Independent parts, and the whole proof

The first step names twins that stay alone, and parts that no other edge or link leaves. Each column
then lies in one part or keeps no edge, so the bounds that the parts' trees prove add up. Outside
the trees, the time is about linear.
-/

namespace PqCheck.Price
variable {listColumns : Pricer} {big : Part} {P : List VertexSet} {X : VertexSet}

/-- Whether no link, and no edge but those of twins left alone, leaves a part or misses all parts.
Where clusters need not be connected, one part must hold all vertices. -/
def Part.areIndependent (big : Part) (alone : List Nat) (parts : List (List Nat)) : Bool :=
  let homes := memberships parts
  let places := positions alone
  let shareHome (u v) : Bool := homes.get u ≠ [] ∧ homes.get u = homes.get v
  big.links.all (fun link => shareHome link.1 link.2)
    && (List.range big.graph.n).all (fun u => places.get u ≠ [] ||
      (big.adjacency.row u).all fun a => places.get a.head ≠ [] || shareHome u a.head)
    && (big.connects || parts.length = 1 && (List.range big.graph.n).all (homes.get · ≠ []))

/-- A column lies in one part, or else it meets none and keeps no edge. -/
theorem Part.areIndependent_sound {alone : List Nat} {parts : List (List Nat)}
    (independent : big.areIndependent alone parts) (column : big.IsColumn [] X)
    (isAlone : ∀ t ∈ alone, X t → ∀ v, X v → v = t) :
    (∃ part ∈ parts, ∀ v, X v → v ∈ part)
      ∨ big.graph.inner X = 0 ∧ ∀ part ∈ parts, ∀ v ∈ part, ¬ X v := by
  simp only [areIndependent, Bool.and_eq_true, Bool.or_eq_true, List.all_eq_true, List.mem_range,
    decide_eq_true_eq, ne_eq, positions_eq_nil, Decidable.not_not] at independent
  obtain ⟨⟨links, edges⟩, connects | ⟨single, all⟩⟩ := independent
  case inr =>
    obtain ⟨part, rfl⟩ := List.length_eq_one_iff.1 single
    refine .inl ⟨part, .head _, fun v hv => ?_⟩
    obtain ⟨i, hi⟩ := List.exists_mem_of_ne_nil _ (all v (column.inside v hv))
    grind [mem_memberships.1 hi]
  generalize homes_eq : memberships parts = homes at links edges
  have edge {u v} (has_u : X u) (has_v : X v) (adjacent : big.graph.weight u v ≠ 0) :
      homes.get u ≠ [] ∧ homes.get u = homes.get v := by
    obtain ⟨differ, hu, -⟩ := Graph.ends_of_weight adjacent
    obtain ⟨a, ha, rfl⟩ := List.mem_map.1 (((big.adjacency.isRow_row u).mem v).2 adjacent)
    exact (((edges u hu).resolve_left fun h => differ (isAlone u h has_u _ has_v).symm) a ha)
      |>.resolve_left fun h => differ (isAlone _ h has_v _ has_u)
  obtain ⟨root, has_root⟩ := column.nonempty
  have same (v) (has_v : X v) : homes.get v = homes.get root := by
    refine Decidable.byContradiction fun _ => ?_
    obtain ⟨a, b, has_a, has_b, left, right, joined⟩ := column.connected connects
      (homes.get · = homes.get root) ⟨root, has_root, by simp⟩ ⟨v, has_v, by simpa⟩
    have := edge has_a has_b; have := links (a, b); have := links (b, a)
    rw [Part.joined_nil] at joined
    clear links edges edge isAlone
    grind
  subst homes_eq
  by_cases homeless : (memberships parts).get root = []
  · refine .inr ⟨sum_eq_zero fun u _ => sum_eq_zero fun v _ => ?_, fun part hp v hv has_v => ?_⟩
    · have := @edge u v; have := same u
      clear links edges edge same isAlone
      grind
    · obtain ⟨i, found⟩ := List.getElem?_of_mem hp
      simpa [same v has_v, homeless] using mem_memberships.2 ⟨part, found, hv⟩
  · obtain ⟨i, hi⟩ := List.exists_mem_of_ne_nil _ homeless
    obtain ⟨part, found, -⟩ := mem_memberships.1 hi
    refine .inl ⟨part, List.mem_of_getElem? found, fun v has_v => ?_⟩
    simpa [← same v has_v, mem_memberships, found] using hi

/-- A part as the first step lists it. -/
structure ListedPart extends Piece where
  scale : Nat

/-- Reads `[vertices, bound, scale]`. -/
def ListedPart.read (json : Json) : Check ListedPart := do
  let [vertices, .int bound, .int scale] := (← json.toArray).toList | Json.malformed
  return ⟨⟨← vertices.toList Json.toNat, bound⟩, scale.toNat⟩

/-- Checks a part's tree, and returns the steps that are left. -/
def ListedPart.check (listColumns : Pricer) (big : Part) (linksAt groupsAt : Table Nat)
    (steps : List Json) (part : ListedPart) : Check (List Json) := do
  require (part.vertices ≠ [] ∧ 0 < part.scale) "a part needs a vertex, and a scale"
  require (part.vertices.all (· < big.graph.n)) "it needs distinct, known vertices"
  (big.restrict linksAt groupsAt part.vertices part.scale).checkTree listColumns part.bound steps

/-- What the tree proves in the part's own numbering holds in that of the whole graph. -/
theorem ListedPart.check_sound {part : ListedPart} {steps rest : List Json}
    (sound : listColumns.IsSound)
    (ok : part.check listColumns big (.of big.links) (memberships big.apart) steps = .ok rest) :
    (∀ v ∈ part.vertices, v < big.graph.n) ∧ part.toPiece.Holds (big.IsColumn []) big.cost := by
  simp only [check, bind_eq_ok, require_eq_ok, exists_unit, List.all_eq_true, decide_eq_true_eq]
    at ok
  obtain ⟨⟨nonempty, -⟩, known, ok⟩ := ok
  refine ⟨known, fun P covers columns => ?_⟩
  have e := big.restrict_embedding part.scale covers.distinct known
  have within (X) (hX : X ∈ P) (v) (member : X v) :
      ∃ i < part.vertices.length, part.vertices[i]?.getD big.graph.n = v :=
    let ⟨i, hi, eq⟩ := List.getElem_of_mem (covers.inside X hX v member)
    ⟨i, hi, by simp [hi, eq]⟩
  rw [← sumOver_congr fun X hX => e.cost_eq (within X hX), ← sumOver_map]
  exact Part.checkTree_sound sound ok (List.length_pos_iff.2 nonempty)
    ⟨fun i (hi : i < part.vertices.length) => List.countP_map.trans (covers.once _ (by simp [hi])),
      List.forall_mem_map.2 fun X hX => e.isColumn (within X hX) (columns X hX)⟩

/-- The objective, less the costs of the clusters. -/
def Part.offset (part : Part) : Int :=
  match part.objective with
  | .totalCut => ∑ e ∈ part.adjacency.edges, e.weight
  | .clusters => 0

/-- The objective is the offset plus the costs of the clusters. -/
theorem Part.value_eq (part : Part) (once : part.graph.Partitions P) :
    part.objective.value part.graph P = part.offset + ∑ X ∈ P, part.cost X := by
  unfold offset cost
  cases part.objective with
  | clusters => simp [Objective.value]
  | totalCut =>
    have : ∑ e ∈ part.adjacency.edges, e.weight = part.graph.totalWeight :=
      (part.adjacency.sum_edges fun _ _ w => w).trans
        (sum_congr fun _ _ => sum_congr fun _ _ => by omega)
    simp only [Objective.value, sum_neg_inner once]
    omega

/-- Checks a proof whose first step is `parts`, with this search for columns. -/
def checkWith (listColumns : Pricer) (Q : Question) (objective : Objective) (bound : Nat)
    (steps : Array Json) : Check Unit := do
  let ("parts", [twins, parts]) ← (steps[0]?.getD Json.null).toStep | Json.malformed
  let big := whole Q objective
  let groupsAt := memberships big.apart
  let parts : List ListedPart ← parts.toList ListedPart.read
  let alone ← big.surplus groupsAt (← twins.toList Twins.read)
  require (alone ≠ [] → objective matches .totalCut) "only the total cut leaves twins alone"
  requireDistinct (alone ++ parts.flatMap (·.vertices))
  require (big.areIndependent alone (parts.map (·.vertices))) "its parts are not independent"
  require (bound ≤ big.offset + ∑ part ∈ parts, part.bound)
    "the bounds of its parts add up to too little"
  let linksAt := Table.of big.links
  let rest ← parts.foldlM (ListedPart.check listColumns big linksAt groupsAt) steps.toList.tail
  require rest.isEmpty "it goes on after its end"

/-- A loop that succeeds has succeeded in each turn. -/
private theorem each_of_foldlM {α β : Type} {f : β → α → Check β} {xs : List α} {first last : β}
    (ok : xs.foldlM f first = .ok last) : ∀ x ∈ xs, ∃ before after, f before x = .ok after := by
  induction xs generalizing first <;> simp at ok <;> grind

/-- With a sound search, an accepted proof bounds every valid partition. -/
theorem checkWith_sound {Q : Question} {objective : Objective} {bound : Nat} {steps : Array Json}
    (sound : listColumns.IsSound) (wellFormed : Q.WellFormed)
    (ok : checkWith listColumns Q objective bound steps = .ok ()) :
    Q.BoundedBelow objective bound := by
  obtain ⟨_, -, ok⟩ := bind_eq_ok.1 ok
  split at ok <;> simp only [bind_eq_ok, require_eq_ok, exists_unit, Json.malformed_ne_ok] at ok
  obtain ⟨parts, -, _, -, alone, twins, splits, distinct, independent, enough, _, trees, -⟩ := ok
  have each (part) (hp : part ∈ parts) :=
    let ⟨_, _, ok⟩ := each_of_foldlM trees part hp
    ListedPart.check_sound sound ok
  intro given valid
  obtain ⟨_, connected, same_cost⟩ := exists_partition objective wellFormed valid
  obtain ⟨P, best, cost, isAlone⟩ :=
    Part.surplus_sound twins (fun any => Bool.or_eq_true_iff.2 (.inl (splits any))) connected
  have value : objective.value Q.graph given = _ := (whole Q objective).value_eq valid.once
  suffices ∑ part ∈ parts, part.bound ≤ ∑ X ∈ P, (whole Q objective).cost X by omega
  refine sum_bounds_le (piece := ListedPart.toPiece) (fun p hp => (each p hp).2)
    (List.nodup_append.1 (nodup_of_requireDistinct distinct)).2.1
    (fun p hp v hv => best.once v ((each p hp).1 v hv)) fun X hX => ?_
  have column := best.columns X hX
  obtain ⟨_, listed, inside⟩ | ⟨bare, misses⟩ :=
    Part.areIndependent_sound independent column fun t ht => isAlone t ht X hX
  · obtain ⟨part, hp, rfl⟩ := List.mem_map.1 listed
    exact .inl ⟨part, hp, column, inside⟩
  · exact .inr ⟨by unfold Part.cost; split <;> omega, List.forall_mem_map.1 misses⟩

end PqCheck.Price
