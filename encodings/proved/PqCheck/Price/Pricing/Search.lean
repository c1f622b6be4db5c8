import PqCheck.Price.Pricing.Steps

/-! # Following a pricing search

At each step, every wanted cluster is listed, or lies in an open node, or has a root that is yet to
come. At the end there is no open node and no root, so all are listed.
-/

namespace PqCheck.Price.Pricing
variable {S : Setting} {X : VertexSet}

/-- How far the search has come. -/
structure Progress (S : Setting) where
  /-- The bundles that have yet to be the first member. -/
  roots : List Nat
  /-- The open nodes, of which the first takes the next step. -/
  nodes : List (Node S)
  columns : List Column
  profit : Gains S (value S.duals)
  saving : Gains S fun v => -S.part.scale * S.degrees[v]?.getD 0

/-- No bundle of the set comes after this one, which it holds. -/
def IsRoot (S : Setting) (X : VertexSet) (root : Nat) : Prop :=
  (∃ v, X v ∧ S.last v = root) ∧ ∀ v, X v → S.last v ≤ root

namespace Progress
variable (p : Progress S) {next : Progress S}

/-- The search has not lost the set. -/
def Keeps (X : VertexSet) : Prop :=
  IsListed S.part S.duals p.columns X ∨ (∃ node ∈ p.nodes, node.Covers X)
    ∨ ∃ root ∈ p.roots, IsRoot S X root

/-- Opens the node of members that a bundle has just joined, and lists them if they are a column. -/
def enter (m : Members S) (joined among : List Nat) : Check (Progress S) := do
  if !m.fit joined then return { p with nodes := ⟨m, S.empty⟩ :: p.nodes }
  let isListed := S.floor ≤ m.profit && S.part.q.all fun q : Nat => m.cut ≤ q
  require (isListed → m.profit ≤ 0) "a cluster costs less than its duals"
  return { p with
    nodes := m.narrow (m.admitted among) :: p.nodes
    columns := if isListed then ⟨m.set.list, m.cost⟩ :: p.columns else p.columns }

/-- A wanted cluster around the members is listed, or lies in their node. -/
theorem keeps_enter {p : Progress S} {m : Members S} {joined among : List Nat}
    (ok : p.enter m joined among = .ok next)
    (h : p.Keeps X ∨ m.Within X ∧ (∀ v ∈ joined, X v) ∧ ∀ v ∈ m.newcomers X, v ∈ among) :
    next.Keeps X := by
  unfold enter at ok
  obtain kept | ⟨within, joins, all⟩ := h
  · split at ok <;> simp at ok <;> grind [Keeps, IsListed]
  simp only [within.fit joins, Bool.not_true, Bool.false_eq_true, if_false, bind_eq_ok,
    require_eq_ok, pure_eq_ok, exists_unit] at ok
  obtain ⟨loses, rfl⟩ := ok
  by_cases grows : m.newcomers X = []
  · have lists : Lists S.graph X m.set.list := by simpa [grows] using within.lists
    have same : m.set.has = X := m.set.lists.eq_setOf.trans lists.eq_setOf.symm
    have isListed : (S.floor ≤ m.profit && S.part.q.all fun q : Nat => m.cut ≤ q) = true := by
      simpa [within.profit_eq, within.cut_eq, same, within.wanted.reaches, Option.all_eq_true]
        using within.wanted.cut
    exact .inl ⟨same ▸ within.profit_eq ▸ loses isListed, ⟨m.set.list, m.cost⟩,
      by simp only [if_pos isListed, List.mem_cons_self],
      m.set.distinct, lists.eq_setOf, same ▸ within.cost_eq⟩
  · exact .inr (.inl ⟨_, .head _, within.narrow grows fun v hv => within.admitted hv (all v hv)⟩)

/-- If no node is open, opens that of the next root. The earlier bundles are free. -/
def begin : Check (Progress S) :=
  match p.nodes, p.roots with
  | _ :: _, _ => pure p
  | [], [] => reject "a search goes on after its end"
  | [], root :: roots =>
    let m := Members.of (S.mark (S.bundle root))
    let isEarlier (v : Nat) : Bool := S.last v < root
    { p with roots }.enter m (S.bundle root)
      (if S.part.connects then (m.reach isEarlier).list
        else (List.range S.graph.n).filter isEarlier)

/-- Members stay within a cluster when one of its bundles joins them. -/
private theorem within_join {set : Marked S.graph} {u : Nat} (wanted : S.Wants X) (hu : X u)
    (subset : ∀ v ∈ set.list, X v)
    (whole : ∀ u ∈ set.list, ∀ v < S.graph.n, S.last v = S.last u → v ∈ set.list) :
    (Members.of (set.insertAll (S.bundle (S.last u)))).Within X
      ∧ ∀ v ∈ S.bundle (S.last u), X v := by
  have joins (v) (hv : v ∈ S.bundle (S.last u)) : X v := wanted.same (S.mem_bundle.1 hv).2 ▸ hu
  refine ⟨⟨wanted, rfl, ⟨u, ?_⟩, fun v => ?_, fun t _ v => ?_⟩, joins⟩ <;>
    simp only [Members.of_set, Marked.mem_insertAll, S.mem_bundle] at *
  · simp [wanted.inside u hu]
  · grind
  · grind [whole t]

/-- A wanted cluster with this root is listed, or lies in the root's node. -/
theorem keeps_begin {p : Progress S} (ok : p.begin = .ok next) (wanted : S.Wants X)
    (h : p.Keeps X) : next.Keeps X := by
  unfold begin at ok
  split at ok
  · exact pure_eq_ok.1 ok ▸ h
  · simp at ok
  rename_i root roots _ _
  refine keeps_enter ok (Classical.or_iff_not_imp_left.2 fun lost => ?_)
  obtain ⟨⟨u, hu, rfl⟩, before⟩ : IsRoot S X root := by clear ok; grind [Keeps]
  have ⟨within, joins⟩ := within_join (set := S.empty) wanted hu (by simp) (by simp)
  have earlier (v) (hv : v ∈ (Members.of (S.mark (S.bundle (S.last u)))).newcomers X) :
      S.last v < S.last u := by
    have ⟨member, new⟩ := within.mem_newcomers.1 hv
    simp [wanted.inside v member] at new
    grind [before v member]
  refine ⟨within, joins, fun v hv => ?_⟩
  split
  · exact within.mem_reach ‹_› (fun v hv => decide_eq_true (earlier v hv)) hv
  · simp [within.lt_of_newcomer hv, earlier v hv]

/-- Takes the bundle of `u`, and leaves a node that bars it for later. -/
def branch (node : Node S) (u : Nat) : Check (Progress S) := do
  require (u < S.graph.n ∧ ¬ node.members.set.has u) "it admits no newcomer"
  let others := node.free.list.filter (S.last · != S.last u)
  let bundle := S.bundle (S.last u)
  { p with nodes := node.members.narrow others :: p.nodes }.enter
    (.of (node.members.set.insertAll bundle)) bundle others

/-- A cluster holds the bundle or does not, so a branch loses none. -/
theorem keeps_branch {p : Progress S} {node : Node S} {u : Nat} (ok : p.branch node u = .ok next)
    (h : p.Keeps X ∨ node.Covers X) : next.Keeps X := by
  simp only [branch, bind_eq_ok, exists_unit] at ok
  refine keeps_enter ok.2 ?_
  clear ok
  obtain kept | ⟨old, grows, free⟩ := h
  · exact .inl (by grind [Keeps])
  by_cases hu : X u
  · have ⟨within, joins⟩ := within_join old.wanted hu old.subset old.whole
    refine .inr ⟨within, joins, fun v hv => ?_⟩
    have ⟨member, new⟩ := within.mem_newcomers.1 hv
    simp [old.wanted.inside v member] at new
    simp [new, free v (old.mem_newcomers.2 ⟨member, new.1⟩)]
  · refine .inl (.inr (.inl ⟨_, .head _, old.narrow grows fun v hv => ?_⟩))
    grind [old.mem_newcomers.1 hv, old.wanted.same (u := v) (v := u)]

/-- Takes a step in a node that is no longer among the open ones. -/
def take (p : Progress S) (edges : Thunk (Array Edge)) (node : Node S) :
    (step : Json) → Check (Progress S)
  | .int (.ofNat u) => p.branch node u
  | step => do
    let { roots, nodes, columns, profit, saving } := p
    match ← step.toStep, S.part.q with
    | ("drop", [named]), _ =>
      return { roots, nodes := (← node.drop named) :: nodes, columns, profit, saving }
    | ("weak", [u]), _ =>
      let u ← u.toNat
      require (node.members.set.has u) "it needs distinct, known vertices"
      require (node.isWeak node.room u) "a leaf of its search may hold a cluster"
      return { roots, nodes, columns, profit, saving }
    | ("profit", hints), _ =>
      let profit ← node.close profit (factor S.part) (S.floor - node.members.profit) edges hints
      return { roots, nodes, columns, profit, saving }
    | ("cut", hints), some q =>
      let saving ←
        node.close saving (2 * S.part.scale) (S.part.scale * (node.members.cut - q)) edges hints
      return { roots, nodes, columns, profit, saving }
    | _, _ => Json.malformed

variable {p next : Progress S} {edges : Thunk (Array Edge)}

/-- No step loses a wanted cluster. -/
theorem keeps_take {node : Node S} {step : Json} (ok : p.take edges node step = .ok next)
    (h : p.Keeps X ∨ node.Covers X) : next.Keeps X := by
  unfold take at ok
  split at ok
  · exact keeps_branch ok h
  obtain ⟨_, -, ok⟩ := bind_eq_ok.1 ok
  split at ok <;>
    simp only [bind_eq_ok, require_eq_ok, pure_eq_ok, exists_unit, Json.malformed_ne_ok] at ok
  · obtain ⟨after, dropped, rfl⟩ := ok
    have := fun covers : node.Covers X => covers.drop dropped
    grind [Keeps]
  · obtain ⟨u, -, member, weak, rfl⟩ := ok
    exact h.resolve_right fun h => h.not_isWeak (h.within.subset u (by simpa using member))
      (Nat.le_trans List.length_erase_le h.le_room) weak
  · obtain ⟨_, closed, rfl⟩ := ok
    exact h.resolve_right fun h => Int.not_lt.2 h.gains_enough (h.added_lt closed)
  · obtain ⟨_, closed, rfl⟩ := ok
    exact h.resolve_right fun h => Int.not_lt.2 (h.saves_enough ‹_›) (h.added_lt closed)

/-- Takes all the steps, after which nothing may be left open. -/
def follow (edges : Thunk (Array Edge)) (p : Progress S) : List Json → Check (List Column)
  | [] => do
    require (p.nodes.isEmpty ∧ p.roots.isEmpty) "a step is missing or malformed"
    return p.columns
  | step :: steps => do
    let p ← p.begin
    let node :: nodes := p.nodes | Json.malformed
    follow edges (← { p with nodes }.take edges node step) steps

/-- What is not lost at the start is listed at the end. -/
theorem listed_of_follow {steps : List Json} {columns : List Column}
    (ok : follow edges p steps = .ok columns) (wanted : S.Wants X) (h : p.Keeps X) :
    IsListed S.part S.duals columns X := by
  induction steps generalizing p with
  | nil => simp [follow] at ok; simpa [Keeps, ok] using h
  | cons step steps ih =>
    obtain ⟨p, begun, ok⟩ := bind_eq_ok.1 ok
    have kept := keeps_begin begun wanted h
    split at ok
    · obtain ⟨next, taken, ok⟩ := bind_eq_ok.1 ok
      exact ih ok (keeps_take taken (by clear ih h; grind [Keeps]))
    · simp at ok

end Progress

/-- Every wanted cluster has a root: the last of its bundles. -/
theorem exists_root (wanted : S.Wants X) :
    ∃ root < S.graph.n, S.bundle root ≠ [] ∧ IsRoot S X root := by
  have lists := Lists.range wanted.inside
  generalize (List.range _).filter X = vs at lists
  obtain ⟨v, hv⟩ := wanted.nonempty
  obtain ⟨root, most⟩ := Option.isSome_iff_exists.1
    (List.isSome_max?_of_mem (List.mem_map_of_mem (f := S.last) ((lists.mem v).2 hv)))
  simp only [List.max?_eq_some_iff, List.forall_mem_map, lists.mem] at most
  obtain ⟨u, hu, rfl⟩ := List.mem_map.1 most.1
  rw [lists.mem] at hu
  exact ⟨_, wanted.inside _ ((S.bundles.same X wanted.ties u).trans hu),
    List.ne_nil_of_mem (S.mem_bundle.2 ⟨wanted.inside u hu, rfl⟩), ⟨u, hu, rfl⟩, most.2⟩

/-- Follows a search from its start, at which every bundle is a root. -/
def Setting.listColumns (S : Setting) (search : Array Json) : Check (List Column) :=
  let roots := (List.range S.graph.n).filter (S.bundle · ≠ [])
  Progress.follow (S := S) (.mk fun _ => S.part.adjacency.edges.toArray)
    { roots, nodes := [], columns := [], profit := .of .., saving := .of .. } search.toList

/-- A search lists every wanted cluster. -/
theorem Setting.isListed {search : Array Json} {columns : List Column}
    (ok : S.listColumns search = .ok columns) (wanted : S.Wants X) :
    IsListed S.part S.duals columns X :=
  have ⟨root, inside, nonempty, isRoot⟩ := exists_root wanted
  Progress.listed_of_follow ok wanted (.inr (.inr ⟨root, by simp [inside, nonempty], isRoot⟩))

end Pricing

/-- Follows a search, and returns the clusters that it lists. -/
def listColumns (part : Part) (decisions : List Decision) (duals : Duals) (floor : Int)
    (search : Array Json) : Check (List Column) :=
  (Pricing.Setting.of part decisions duals floor).listColumns search

/-- No column has a positive profit, and each that reaches the floor is listed. -/
theorem listColumns_sound {part : Part} {decisions : List Decision} {duals : Duals} {floor : Int}
    {search : Array Json} {columns : List Column} (low : floor ≤ 1)
    (ok : listColumns part decisions duals floor search = .ok columns) :
    IsPriced part decisions duals floor columns :=
  Pricing.isPriced_of_wanted low fun _ =>
    (Pricing.Setting.of part decisions duals floor).isListed ok

end PqCheck.Price
