import PqCheck.Price.Pricing.Setting

/-! # The members of a node, and what they leave to the newcomers

All is worked out afresh when a bundle joins, in a few walks along the members' rows.
-/

namespace PqCheck.Price.Pricing
variable {S : Setting} {X : VertexSet} {u : Nat}

/-- The vertices that every cluster of a node holds, with what they leave of each limit. -/
structure Members (S : Setting) where
  set : Marked S.graph
  spares : List (SumLimit S.graph.n × Int)
  /-- How many more pairs may be missing. -/
  sparePairs : Int
  /-- How many newcomers each member may miss. -/
  allowances : List (Nat × Int)
  /-- The members that may miss none. -/
  tight : Marked S.graph
  (cut cost profit : Int)

/-- Works out what these members leave. -/
def Members.of (set : Marked S.graph) : Members S :=
  let misses := set.list.map fun u => (u, set.misses S.part.adjacency u)
  let sparePairs := S.nonedge - (∑ entry ∈ misses, entry.2) / 2
  let allowances := misses.map fun entry => (entry.1, min (S.nondeg - entry.2) sparePairs)
  let twiceInner := ∑ u ∈ set.list, set.weightFrom S.part.adjacency u
  let cost := match S.part.objective with
    | .totalCut => -(twiceInner / 2)
    | .clusters => 1
  { set, sparePairs, allowances, cost
    spares := S.sums.map fun limit => (limit, limit.bound - ∑ v ∈ set.list, limit.size v)
    tight := S.mark ((allowances.filter (·.2 ≤ 0)).map (·.1))
    cut := ∑ v ∈ set.list, S.degrees[v]?.getD 0 - twiceInner
    profit := ∑ v ∈ set.list, value S.duals v + S.duals.bonus - penalty S.duals set.has
      - S.part.scale * cost }

namespace Members
variable (m : Members S)

@[simp] theorem of_set (set : Marked S.graph) : (of set).set = set := rfl

/-- No newcomer misses more of its cluster. -/
def slack : Int := min S.nondeg m.sparePairs

/-- The vertices of `X` that are not members. -/
def newcomers (X : VertexSet) : List Nat :=
  ((List.range S.graph.n).filter X).filter (!m.set.has ·)

/-- Each newcomer is listed once. -/
theorem newcomers_distinct : (m.newcomers X).Nodup := (List.nodup_range.filter _).filter _

/-- `X` is a wanted cluster that holds the members, which are whole bundles. -/
structure Within (X : VertexSet) : Prop where
  wanted : S.Wants X
  computed : m = .of m.set
  nonempty : ∃ v, v ∈ m.set.list
  subset : ∀ v ∈ m.set.list, X v
  whole : ∀ u ∈ m.set.list, ∀ v < S.graph.n, S.last v = S.last u → v ∈ m.set.list

namespace Within
variable {m} (h : m.Within X)
include h

/-- A newcomer is in the cluster, and is no member. -/
theorem mem_newcomers : u ∈ m.newcomers X ↔ X u ∧ u ∉ m.set.list := by
  grind [newcomers, Marked.has_iff, h.wanted.inside u]

/-- A newcomer is a vertex of the graph. -/
theorem lt_of_newcomer (hu : u ∈ m.newcomers X) : u < S.graph.n :=
  h.wanted.inside u (h.mem_newcomers.1 hu).1

/-- The members and the newcomers list the cluster. -/
theorem lists : Lists S.graph X (m.set.list ++ m.newcomers X) where
  distinct := List.nodup_append.2
    ⟨m.set.distinct, m.newcomers_distinct, fun _ _ v => by grind [h.mem_newcomers (u := v)]⟩
  mem v := by grind [h.mem_newcomers (u := v), h.subset v]
  inside := h.wanted.inside

/-- The cut is that of the members. -/
theorem cut_eq : m.cut = S.part.cut m.set.has := by
  rw [m.set.lists.partCut_eq, congrArg cut h.computed]
  simp only [of, Marked.weightFrom_eq, between,
    sumOver_congr fun v hv => S.degrees_eq v (m.set.lt_of_mem hv)]

/-- The cost is that of the members. -/
theorem cost_eq : m.cost = S.part.cost m.set.has := by
  have := m.set.lists.inner_eq
  rw [congrArg cost h.computed]
  simp only [of, Marked.weightFrom_eq, between, Part.cost] at this ⊢
  cases S.part.objective <;> simp [← this]

/-- The profit is that of the members. -/
theorem profit_eq : m.profit = S.duals.profit S.part m.set.has := by
  rw [m.set.lists.profit_eq, ← h.cost_eq, congrArg profit h.computed, congrArg cost h.computed]
  rfl

/-- The newcomers fit in what is spare of each sum. -/
theorem le_spare {limit : SumLimit S.graph.n} {spare : Int} (member : (limit, spare) ∈ m.spares) :
    ∑ v ∈ (m.newcomers X), limit.size v ≤ spare := by
  rw [h.computed] at member
  obtain ⟨limit, known, ⟨⟩⟩ := List.mem_map.1 member
  have := S.sums_hold X h.wanted.toIsValid limit known
  rw [h.lists.total_eq, sumOver_append] at this
  omega

/-- The pairs that the newcomers miss, among themselves and with the members, are spare. -/
theorem le_sparePairs :
    2 * between (missing S.graph) (m.newcomers X) m.set.list
      + between (missing S.graph) (m.newcomers X) (m.newcomers X) ≤ 2 * m.sparePairs := by
  have all := h.lists.nonedges_eq
  have own := m.set.lists.nonedges_eq
  have : S.graph.nonedges X ≤ _ := S.nonedge_holds X h.wanted.toIsValid
  rw [between_append missing_comm] at all
  rw [congrArg sparePairs h.computed]
  simp only [of, sumOver_map, Marked.misses_eq, between] at *
  omega

/-- No vertex of the cluster misses more than the bound on `nondeg`. -/
theorem le_nondeg (hu : X u) :
    ∑ v ∈ m.set.list, missing S.graph u v + ∑ v ∈ (m.newcomers X), missing S.graph u v
      ≤ S.nondeg := by
  rw [← sumOver_append, ← h.lists.misses_eq]
  exact S.nondeg_holds X h.wanted.toIsValid u hu

/-- A newcomer misses no more than the slack. -/
theorem le_slack (hu : u ∈ m.newcomers X) :
    ∑ v ∈ m.set.list, missing S.graph u v + ∑ v ∈ (m.newcomers X), missing S.graph u v
      ≤ m.slack := by
  have := h.le_nondeg (h.mem_newcomers.1 hu).1
  have := h.le_sparePairs
  have := misses_le_pairs (G := S.graph) hu
  have := le_sumOver hu (misses_nonneg (G := S.graph) (vs := m.set.list))
  simp only [slack, between] at *
  omega

/-- A member misses no more newcomers than there are spare pairs. -/
theorem member_le_sparePairs (hu : u ∈ m.set.list) :
    ∑ v ∈ (m.newcomers X), missing S.graph u v ≤ m.sparePairs := by
  have := h.le_sparePairs
  have : 0 ≤ between (missing S.graph) (m.newcomers X) (m.newcomers X) :=
    sumOver_nonneg fun _ _ => misses_nonneg _
  have : ∑ v ∈ (m.newcomers X), missing S.graph u v
      ≤ between (missing S.graph) (m.newcomers X) m.set.list :=
    sumOver_le_sumOver fun v _ => missing_comm u v ▸ le_sumOver hu (missing_nonneg v)
  omega

/-- A member misses no more newcomers than its allowance. -/
theorem le_allowance {allowance : Int} (member : (u, allowance) ∈ m.allowances) :
    u ∈ m.set.list ∧ ∑ v ∈ (m.newcomers X), missing S.graph u v ≤ allowance := by
  rw [h.computed] at member
  simp only [of, List.map_map, List.mem_map] at member
  obtain ⟨u, hu, ⟨⟩⟩ := member
  have := h.le_nondeg (h.subset u hu)
  refine ⟨hu, Int.le_min.2 ⟨by simp only [Marked.misses_eq]; omega, ?_⟩⟩
  exact Int.le_trans (h.member_le_sparePairs hu) (Int.le_of_eq (congrArg sparePairs h.computed))

/-- No newcomer misses a tight member. -/
theorem misses_tight (hu : u ∈ m.newcomers X) : ∑ v ∈ m.tight.list, missing S.graph u v ≤ 0 := by
  refine Int.le_trans (sumOver_le_sumOver (g := fun _ => 0) fun v hv => ?_) (by simp)
  have tight : m.tight = S.mark ((m.allowances.filter (·.2 ≤ 0)).map (·.1)) := by
    rw [h.computed]; rfl
  simp [tight] at hv
  obtain ⟨⟨allowance, member, _⟩, -⟩ := hv
  have := (h.le_allowance member).2
  have := le_sumOver hu (missing_nonneg (G := S.graph) v)
  rw [missing_comm]; omega

end Within

/-- Whether a group apart holds the vertex and another that is a member. -/
def clashes (u : Nat) : Bool := (S.apartAt.get u).any (·.any fun v => v != u && m.set.has v)

/-- Whether the members are within the limits, now that these have joined. -/
def fit (joined : List Nat) : Bool :=
  m.spares.all (0 ≤ ·.2) && m.allowances.all (0 ≤ ·.2) && !joined.any m.clashes

/-- Whether the limits allow this one more vertex. -/
def admits (u : Nat) : Bool :=
  m.spares.all (fun (limit, spare) => limit.size u ≤ spare) && !m.clashes u
    && (!S.countsMisses || m.set.misses S.part.adjacency u ≤ m.slack
      && (m.slack = 0 || m.tight.list.isEmpty || m.tight.misses S.part.adjacency u ≤ 0))

/-- Those of the vertices whose bundles have only vertices that the limits allow. -/
def admitted (among : List Nat) : List Nat :=
  let barred := S.mark ((among.filter fun v => !m.admits v && !m.set.has v).map S.last)
  among.filter fun v => !barred.has (S.last v)

/-- No more newcomers than `start` fit in each sum, even if each has the least size. -/
def mostBySums (start : Int) : Int :=
  minOver (m.spares.filter (0 < ·.1.least)) (fun (limit, spare) => spare / limit.least) start

namespace Within
variable {m} (h : m.Within X)
include h

/-- No vertex of the cluster must be kept apart from a member. -/
theorem not_clashes (hu : X u) : m.clashes u = false := by
  simp only [clashes, List.any_eq_false, List.any_eq_true]
  rintro group member ⟨v, hv, _⟩
  obtain ⟨known, _⟩ := S.of_apartAt u group member
  grind [Marked.has_iff, h.wanted.apart group known u ‹_› v hv, h.subset v]

/-- The members of a cluster fit, as the limits are monotone. -/
theorem fit {joined : List Nat} (subset : ∀ v ∈ joined, X v) : m.fit joined := by
  simp only [Members.fit, Bool.and_eq_true, List.all_eq_true, decide_eq_true_eq]
  exact ⟨⟨fun _ member => Int.le_trans (sumOver_nonneg (by simp)) (h.le_spare member),
    fun _ member => Int.le_trans (misses_nonneg _) (h.le_allowance member).2⟩,
    by simpa using fun v hv => h.not_clashes (subset v hv)⟩

/-- The limits allow each newcomer by itself. -/
theorem admits (hu : u ∈ m.newcomers X) : m.admits u := by
  have := h.le_slack hu
  have := misses_nonneg (G := S.graph) (vs := m.newcomers X) u
  simp [Members.admits, Marked.misses_eq, h.not_clashes (h.mem_newcomers.1 hu).1, h.misses_tight hu]
  exact ⟨fun limit _ member => Int.le_trans (le_sumOver (f := (limit.size ·)) hu (by simp))
    (h.le_spare member), .inr (by omega)⟩

/-- So they allow its whole bundle. -/
theorem admitted {among : List Nat} (hu : u ∈ m.newcomers X) (member : u ∈ among) :
    u ∈ m.admitted among := by
  refine List.mem_filter.2 ⟨member, ?_⟩
  simp only [Bool.not_eq_true', ← Bool.not_eq_true, Marked.has_iff, S.mem_mark, List.mem_map]
  rintro ⟨⟨v, _, same⟩, -⟩
  grind [Marked.has_iff, h.admits (u := v), h.mem_newcomers (u := v), h.mem_newcomers.1 hu,
    h.wanted.same same]

/-- Each newcomer takes at least the least size of each sum. -/
theorem le_mostBySums {start : Int} (few : (m.newcomers X).length ≤ start) :
    (m.newcomers X).length ≤ m.mostBySums start := by
  refine le_minOver.2 ⟨few, fun (limit, spare) member => ?_⟩
  simp only [List.mem_filter, decide_eq_true_eq] at member
  rw [Int.le_ediv_iff_mul_le member.2, ← sumOver_const]
  exact Int.le_trans (sumOver_le_sumOver fun v hv => limit.least_le v (h.lt_of_newcomer hv))
    (h.le_spare member.1)

end Within
end Members
end PqCheck.Price.Pricing
