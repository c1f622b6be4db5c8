/-!
# The problem, and what a certificate claims of it

This is the one file that you must read to know what `pqcheck` proves. It imports nothing. The terms
are those of Daniel Lokshtanov and Dániel Marx, "Clustering with Local Restrictions", Information
and Computation 222 (2013). `Check.lean` proves that each claim that the checker accepts `Holds`.
-/

namespace PqCheck

/-- `∑ v < n, f v` is `f 0 + … + f (n - 1)`. -/
@[inline, irreducible] def sum (n : Nat) (f : Nat → Int) : Int :=
  n.fold (fun v _ total => total + f v) 0

notation "∑ " v:max " < " n:68 ", " term:67 => sum n fun v => term

/-- A set of vertices says of each vertex whether it is a member. -/
abbrev VertexSet := Nat → Bool

/-- An undirected edge. Its weight is its multiplicity. -/
structure Edge where
  (u v weight : Nat)

/-- A multigraph on the vertices `0, …, n - 1`. -/
structure Graph where
  n : Nat
  edges : List Edge

namespace Graph
variable (G : Graph)

/-- The weight of all edges between two vertices. Loops do not count. -/
def weight (u v : Nat) : Nat :=
  if u ≠ v ∧ u < G.n ∧ v < G.n then
    (G.edges.map fun e => if e.u = u ∧ e.v = v ∨ e.u = v ∧ e.v = u then e.weight else 0).sum
  else 0

/-- The paper's d(X): the weight of the edges that leave `X`. -/
def cut (X : VertexSet) : Int :=
  ∑ u < G.n, ∑ v < G.n, if X u ∧ ¬ X v then G.weight u v else 0

/-- How many other members of `X` are not adjacent to `u`. -/
def misses (X : VertexSet) (u : Nat) : Int :=
  ∑ v < G.n, if X v ∧ v ≠ u ∧ G.weight u v = 0 then 1 else 0

/-- How many pairs in `X` are not adjacent. -/
def nonedges (X : VertexSet) : Int :=
  ∑ u < G.n, ∑ v < u, if X u ∧ X v ∧ G.weight u v = 0 then 1 else 0

/-- The sum over `X` of a weight on the vertices. If each weighs 1, this is |X|. -/
def total (weight : Nat → Nat) (X : VertexSet) : Int :=
  ∑ v < G.n, if X v then weight v else 0

/-- The weight of the edges that lie in none of the clusters. -/
def totalCut (P : List VertexSet) : Int :=
  ∑ u < G.n, ∑ v < u, if ∃ X ∈ P, X u ∧ X v then 0 else G.weight u v

end Graph

/-- The paper's μ. Its "size" is the sum in which each vertex weighs 1. -/
inductive Measure
  | sum (name : String) (weight : Nat → Nat)
  | nonedge
  | nondeg

/-- μ(X) ≤ p. -/
def Measure.AtMost (G : Graph) (X : VertexSet) (p : Nat) : Measure → Prop
  | .sum _ weight => G.total weight X ≤ p
  | .nonedge => G.nonedges X ≤ p
  | .nondeg => ∀ u < G.n, X u → G.misses X u ≤ p

/-- A measure with its bound. -/
structure Limit where
  measure : Measure
  bound : Nat

/-- The paper's question is the first four fields. A bound that is `none` does not bind. -/
structure Question where
  graph : Graph
  measure : Measure
  (p q : Option Nat)
  limits : List Limit := []
  (together apart : List (List Nat) := [])
  (k maxK : Option Nat := none)
  size : Nat → Nat := fun _ => 1
  minSize : Nat := 0
  /-- If it is given, the question asks only for one cluster, around this vertex. -/
  vertex : Option Nat := none

namespace Question
variable (Q : Question)

/-- The paper's (μ, p, q)-cluster, which also meets the further limits and respects the groups. -/
structure IsCluster (X : VertexSet) : Prop where
  measure : ∀ p ∈ Q.p, Q.measure.AtMost Q.graph X p
  cut : ∀ q ∈ Q.q, Q.graph.cut X ≤ (q : Nat)
  limits : ∀ limit ∈ Q.limits, limit.measure.AtMost Q.graph X limit.bound
  together : ∀ group ∈ Q.together, ∀ u ∈ group, ∀ v ∈ group, X u → X v
  apart : ∀ group ∈ Q.apart, ∀ u ∈ group, ∀ v ∈ group, X u → X v → u = v

/-- The paper's (μ, p, q)-partition, with the number of clusters and the least size, if any. -/
structure IsPartition (P : List VertexSet) : Prop where
  once : ∀ v < Q.graph.n, P.countP (· v) = 1
  nonempty : ∀ X ∈ P, ∃ v < Q.graph.n, X v
  clusters : ∀ X ∈ P, Q.IsCluster X
  k : ∀ k ∈ Q.k, P.length = k
  maxK : ∀ k ∈ Q.maxK, P.length ≤ k
  minSize : ∀ X ∈ P, Q.minSize ≤ Q.graph.total Q.size X

/-- What the question asks for: a partition, or else a cluster around its vertex. -/
def IsSolution (P : List VertexSet) : Prop :=
  match Q.vertex with
  | none => Q.IsPartition P
  | some v => ∃ X ∈ P, Q.IsCluster X ∧ X v

end Question

/-- What makes one partition better than another. -/
inductive Objective | totalCut | clusters

def Objective.value (G : Graph) (P : List VertexSet) : Objective → Int
  | .totalCut => G.totalCut P
  | .clusters => P.length

/-- What an answer can minimise. -/
inductive Quantity | p | q | objective (objective : Objective)

/-- `P` solves the question at this value of p or q, or is a partition with this objective value. -/
def Question.Attains (Q : Question) (P : List VertexSet) (value : Nat) : Quantity → Prop
  | .p => { Q with p := value }.IsSolution P
  | .q => { Q with q := value }.IsSolution P
  | .objective objective => Q.IsPartition P ∧ objective.value Q.graph P = value

/-- One line of what `pqcheck` prints. -/
inductive Claim
  | solution
  | noSolution
  | attains (quantity : Quantity) (value : Nat)
  | atLeast (quantity : Quantity) (bound : Nat)
  | noValue (quantity : Quantity)
  | least (quantity : Quantity) (value : Nat)

/-- What a claim means, for a question and the certificate's clusters `C`. -/
def Claim.Holds (Q : Question) (C : List VertexSet) : Claim → Prop
  | .solution => Q.IsSolution C
  | .noSolution => ∀ P, ¬ Q.IsSolution P
  | .attains x value => Q.Attains C value x
  | .atLeast x bound => ∀ P value, Q.Attains P value x → bound ≤ value
  | .noValue x => ∀ P value, ¬ Q.Attains P value x
  | .least x best => Q.Attains C best x ∧ ∀ P value, Q.Attains P value x → best ≤ value

/-- The set of the listed vertices. -/
def setOf (members : List Nat) : VertexSet := fun v => v ∈ members

end PqCheck
