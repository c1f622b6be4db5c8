import PqCheck.Basic.Adjacency
import PqCheck.Basic.Partitions

/-! # Branch and price: what the tree and its pricing search agree on

A *part* is the question on some vertices that are independent of the rest, numbered from 0. A
*column* is a cluster that a partition of the part may use. docs/certificates.md has the rules.
-/

namespace PqCheck.Price

/-- The question on one part. Its duals are in units of `1 / scale`. -/
structure Part where
  graph : Graph
  adjacency : Adjacency graph
  /-- The weight of a vertex's edges out of the part. They lead to twins that stay alone. -/
  outside : Nat → Nat
  limits : List Limit
  /-- It is `none` if no set can exceed it. -/
  q : Option Nat
  links : List (Nat × Nat)
  apart : List (List Nat)
  objective : Objective
  scale : Nat

/-- A branch on a pair says whether the two vertices share a cluster. -/
structure Decision where
  (u v : Nat)
  isTogether : Bool

/-- The set does not fall into two sides of which no vertices are joined. -/
def IsConnected (joined : Nat → Nat → Prop) (X : VertexSet) : Prop :=
  ∀ side : VertexSet, (∃ u, X u ∧ side u) → (∃ v, X v ∧ ¬ side v) →
    ∃ u v, X u ∧ X v ∧ side u ∧ ¬ side v ∧ joined u v

/-- Whether every set that meets the limit is a clique. -/
def isCliqueLimit : Limit → Bool
  | ⟨.nonedge, 0⟩ | ⟨.nondeg, 0⟩ => true
  | _ => false

namespace Part
variable (part : Part) (decisions : List Decision)

/-- Whether some best partition has only connected clusters. -/
def connects : Bool := part.objective matches .totalCut || part.limits.any isCliqueLimit

/-- The pairs that no column separates. -/
def ties : List (Nat × Nat) :=
  part.links ++ (decisions.filter (·.isTogether)).map fun d => (d.u, d.v)

/-- An edge or a tie joins the two vertices. -/
def Joined (u v : Nat) : Prop :=
  part.graph.weight u v ≠ 0 ∨ (u, v) ∈ part.ties decisions ∨ (v, u) ∈ part.ties decisions

/-- The set's cut in the whole graph. -/
def cut (X : VertexSet) : Int := part.graph.cut X + part.graph.total part.outside X

/-- A cluster of the part that obeys the decisions, and is connected if that may be assumed. -/
structure IsColumn (X : VertexSet) : Prop where
  inside : ∀ v, X v → v < part.graph.n
  nonempty : ∃ v, X v
  limits : ∀ limit ∈ part.limits, limit.Holds part.graph X
  cut : ∀ q ∈ part.q, part.cut X ≤ (q : Nat)
  links : ∀ link ∈ part.links, X link.1 = X link.2
  apart : ∀ group ∈ part.apart, ∀ u ∈ group, ∀ v ∈ group, X u → X v → u = v
  decided : ∀ d ∈ decisions, if d.isTogether then X d.u = X d.v else ¬ (X d.u ∧ X d.v)
  connected : part.connects → IsConnected (part.Joined decisions) X

/-- The objective is the sum of the clusters' costs, plus a constant. -/
def cost (X : VertexSet) : Int :=
  match part.objective with
  | .totalCut => -part.graph.inner X
  | .clusters => 1

end Part

/-- A subset-row cut: a cluster pays the penalty for each full `k` of the members that it holds. -/
structure SubsetRow where
  members : List Nat
  (k penalty : Nat)

/-- A value for each vertex of the part, a bonus for each cluster, and the cuts. -/
structure Duals where
  values : Array Int
  bonus : Nat
  cuts : List SubsetRow

/-- Minus the reduced cost. -/
def Duals.profit (duals : Duals) (part : Part) (X : VertexSet) : Int :=
  ∑ v < part.graph.n, (if X v then duals.values[v]?.getD 0 else 0) + duals.bonus
    - ∑ row ∈ duals.cuts, (row.members.countP X / row.k * row.penalty : Nat)
    - part.scale * part.cost X

/-- A listed cluster, with its cost. -/
structure Column where
  members : List Nat
  cost : Int

/-- The entry stands for this set. -/
structure Column.Is (column : Column) (part : Part) (X : VertexSet) : Prop where
  distinct : column.members.Nodup
  members : X = setOf column.members
  cost : column.cost = part.cost X

/-- What a pricing search proves: no column has a positive profit, and the list holds each column
whose profit reaches the floor. -/
def IsPriced (part : Part) (decisions : List Decision) (duals : Duals) (floor : Int)
    (columns : List Column) : Prop :=
  ∀ X, part.IsColumn decisions X →
    duals.profit part X ≤ 0 ∧ (floor ≤ duals.profit part X → ∃ column ∈ columns, column.Is part X)

end PqCheck.Price
