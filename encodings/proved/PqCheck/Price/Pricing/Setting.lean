import PqCheck.Price.Pricing.Marked
import PqCheck.Price.Pricing.Weak
import PqCheck.Price.Table

/-! # What stays the same throughout a search

The bundles, the limits and the degrees are worked out once. That takes a pass over the edges, and
one over the vertices for each tie.
-/

namespace PqCheck.Price.Pricing

/-- Each vertex's label is the last vertex to which the ties lead from it. -/
def lastTied (n : Nat) (ties : List (Nat × Nat)) : Array Nat :=
  ties.foldr (init := .range n) fun (u, v) labels =>
    let (a, b) := (labels[u]?.getD u, labels[v]?.getD v)
    if a = b then labels else labels.map fun label => if label = min a b then max a b else label

/-- Each vertex has a label. -/
private theorem size_lastTied (n : Nat) (ties : List (Nat × Nat)) : (lastTied n ties).size = n := by
  induction ties <;> grind [lastTied]

/-- Vertices that ties hold together form a *bundle*, which goes by its last vertex. -/
structure Bundles (n : Nat) (ties : List (Nat × Nat)) where
  labels : Array Nat
  table : Table Nat
  same : ∀ X : VertexSet, (∀ tie ∈ ties, X tie.1 = X tie.2) → ∀ v, X (labels[v]?.getD v) = X v
  tied : ∀ tie ∈ ties, tie.1 < n → tie.2 < n →
    labels[tie.1]?.getD tie.1 = labels[tie.2]?.getD tie.2
  mem : ∀ v label, v ∈ table.get label ↔ v < n ∧ labels[v]?.getD v = label

/-- The bundles of these ties. -/
def Bundles.of (n : Nat) (ties : List (Nat × Nat)) : Bundles n ties :=
  let labels := lastTied n ties
  { labels
    table := .of ((List.range n).map fun v => (labels[v]?.getD v, v))
    same X := by
      subst labels
      induction ties with
      | nil => grind [lastTied]
      | cons tie ties ih =>
        intro h v
        replace ih := ih (by grind)
        have := h tie (by simp)
        simp only [lastTied, List.foldr_cons] at ih ⊢
        generalize ties.foldr _ _ = labels at *
        grind [ih v, ih tie.1, ih tie.2]
    tied := by
      subst labels
      induction ties with
      | nil => simp
      | cons first ties ih =>
        intro tie
        replace ih := ih tie
        have := size_lastTied n ties
        simp only [lastTied, List.foldr_cons] at ih this ⊢
        generalize ties.foldr _ _ = labels at *
        grind
    mem := by simp }

/-- A limit on a sum, with the least size of a vertex, and whether all have that size. -/
structure SumLimit (n : Nat) where
  sizes : Array Nat
  (bound least : Int)
  isUniform : Bool
  least_le : ∀ v < n, least ≤ (sizes[v]?.getD 0 : Nat)

/-- What the vertex adds to the sum. -/
@[inline] def SumLimit.size {n : Nat} (limit : SumLimit n) (v : Nat) : Nat := limit.sizes[v]?.getD 0

/-- Tabulates the limit, if it is one on a sum. -/
def SumLimit.of (n : Nat) : Limit → Option (SumLimit n)
  | ⟨.sum _ size, bound⟩ =>
    let least := minOver (List.range n) (size ·) (size 0)
    some {
      sizes := (Array.range n).map size
      bound, least
      isUniform := (List.range n).all (size · = least)
      least_le v hv := by simpa [hv] using (le_minOver.1 (Int.le_refl least)).2 v (by simpa) }
  | _ => none

/-- The arguments of a search, with its tables. -/
structure Setting where
  part : Part
  decisions : List Decision
  duals : Duals
  floor : Int
  empty : Marked part.graph
  bundles : Bundles part.graph.n (part.ties decisions)
  /-- The groups apart that hold each vertex. -/
  apartAt : Table (List Nat)
  sums : List (SumLimit part.graph.n)
  (nonedge nondeg : Int)
  /-- If it is false, the search does not look for missing pairs. -/
  countsMisses : Bool
  degrees : Array Int
  empty_eq : empty.list = []
  of_apartAt : ∀ v, ∀ group ∈ apartAt.get v, group ∈ apart part decisions ∧ v ∈ group
  sums_hold : ∀ X, IsValid part decisions X → ∀ limit ∈ sums,
    part.graph.total limit.size X ≤ limit.bound
  nonedge_holds : ∀ X, IsValid part decisions X → part.graph.nonedges X ≤ nonedge
  nondeg_holds : ∀ X, IsValid part decisions X → ∀ u, X u → part.graph.misses X u ≤ nondeg
  degrees_eq : ∀ v < part.graph.n, degrees[v]?.getD 0 = degree part v

/-- Builds the tables. A bound on missing pairs that is not given is one that no set exceeds. -/
def Setting.of (part : Part) (decisions : List Decision) (duals : Duals) (floor : Int) : Setting :=
  let n := part.graph.n
  { part, decisions, duals, floor
    empty := .empty _
    bundles := .of ..
    apartAt := .of ((apart part decisions).flatMap fun group => group.map (·, group))
    sums := part.limits.filterMap (SumLimit.of n)
    nonedge := minOver (part.limits.filter (·.measure matches .nonedge)) (·.bound) (n * n : Nat)
    nondeg := minOver (part.limits.filter (·.measure matches .nondeg)) (·.bound) n
    countsMisses := part.limits.any (·.measure matches .nonedge | .nondeg)
    degrees := (Array.range n).map fun v => ∑ a ∈ (part.adjacency.row v), a.weight + part.outside v
    empty_eq := rfl
    of_apartAt := by simp; grind
    sums_hold X valid sum known := by
      obtain ⟨⟨μ, bound⟩, member, eq⟩ := List.mem_filterMap.1 known
      have holds := valid.limits _ member
      cases μ <;> cases eq
      refine Int.le_trans ?_ holds
      exact sum_le_sum fun v hv => by simp [SumLimit.size, n, hv]
    nonedge_holds X valid := by
      refine le_minOver.2 ⟨Measure.nonedge.atMost_largest _ X, fun ⟨μ, _⟩ member => ?_⟩
      cases μ <;> simp at member
      exact valid.limits _ member
    nondeg_holds X valid u hu := by
      refine le_minOver.2 ⟨Measure.nondeg.atMost_largest _ X u (valid.inside u hu) hu,
        fun ⟨μ, _⟩ member => ?_⟩
      cases μ <;> simp at member
      exact valid.limits _ member u (valid.inside u hu) hu
    degrees_eq v hv := by simp [n, hv, degree, (part.adjacency.isRow_row v).degree_eq] }

namespace Setting
variable (S : Setting) {X : VertexSet} {u v label : Nat} {vs : List Nat}

/-- The graph of the part. -/
abbrev graph : Graph := S.part.graph

/-- The search must not lose this cluster. -/
abbrev Wants (X : VertexSet) : Prop := IsWanted S.part S.decisions S.duals S.floor X

/-- The last vertex of the bundle of `v`. -/
@[inline] def last (v : Nat) : Nat := S.bundles.labels[v]?.getD v

/-- The bundle that has this last vertex. -/
def bundle (label : Nat) : List Nat := S.bundles.table.get label

/-- A bundle holds the vertices that have its label. -/
@[simp] theorem mem_bundle : v ∈ S.bundle label ↔ v < S.graph.n ∧ S.last v = label :=
  S.bundles.mem ..

variable {S} in
/-- A cluster holds a bundle as a whole, or not at all. -/
theorem Wants.same (h : S.Wants X) (same : S.last u = S.last v) : X u = X v := by
  rw [← S.bundles.same X h.ties u, ← S.bundles.same X h.ties v]; exact congrArg X same

@[simp] theorem empty_list : S.empty.list = [] := S.empty_eq

/-- The set of the listed vertices. -/
def mark (vs : List Nat) : Marked S.graph := S.empty.insertAll vs

/-- Numbers that are no vertices are left out. -/
@[simp] theorem mem_mark : v ∈ (S.mark vs).list ↔ v ∈ vs ∧ v < S.graph.n := by simp [mark]

end Setting
end PqCheck.Price.Pricing
