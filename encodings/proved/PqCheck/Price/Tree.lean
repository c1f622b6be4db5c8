import PqCheck.Price.Duals

/-! # A part's tree

The steps come in preorder, and a stack holds the open branches. If it empties, no partition of the
part into columns costs less than the part's bound.
-/

namespace PqCheck.Price
variable {listColumns : Pricer} {part : Part} {steps rest : List Json}

/-- Reads `[vertices, bound]`. -/
def Piece.read (json : Json) : Check Piece := do
  let [vertices, .int bound] := (← json.toArray).toList | Json.malformed
  return ⟨← vertices.toList Json.toNat, bound⟩

/-- Reads `[members, k, penalty]`, whose members must have a place in the branch. -/
def SubsetRow.read (places : Table Nat) (json : Json) : Check SubsetRow := do
  let [members, .int k, .int penalty] := (← json.toArray).toList | Json.malformed
  require (0 < k ∧ 0 ≤ penalty) "a cut needs a positive k, and a penalty from 0"
  let members ← members.toList Json.toNat
  requireDistinct members
  require (members.all (places.get · ≠ [])) "it needs distinct, known vertices"
  return ⟨members, k.toNat, penalty.toNat⟩

/-- Reads the duals of some of a part's `n` vertices. The others get the value 0. -/
def Duals.read (n : Nat) (vertices : List Nat) (values bonus cuts : Json) : Check Duals := do
  let values ← values.toList Json.toInt
  let bonus ← bonus.toInt
  require (values.length = vertices.length ∧ 0 ≤ bonus)
    "duals need an integer for each vertex, and a bonus from 0"
  let values := (vertices.zip values).foldl (init := .replicate n 0)
    fun all (v, value) => all.setIfInBounds v value
  let places := positions vertices
  return ⟨values, bonus.toNat, ← cuts.toList (SubsetRow.read places)⟩

/-- The branches that a step leaves open. -/
def Branch.children (listColumns : Pricer) (part : Part) (grain : Nat) (branch : Branch)
    (step : Json) : Check (List Branch) := do
  match ← step.toStep, branch.columns with
  | ("pair", [u, v]), _ => branch.pair (← u.toNat) (← v.toNat)
  | ("split", [pieces]), some columns => branch.split columns (← pieces.toList Piece.read)
  | ("duals", [values, bonus, cuts, .array search]), _ =>
    let duals ← Duals.read part.graph.n branch.vertices values bonus cuts
    branch.price listColumns part grain duals search
  | _, _ => Json.malformed

/-- A branch's claim holds if those of its children do. -/
theorem Branch.children_sound {branch : Branch} {step : Json} {children : List Branch}
    (sound : listColumns.IsSound)
    (ok : branch.children listColumns part part.grain step = .ok children) :
    (∀ child ∈ children, child.Holds part) → branch.Holds part := by
  obtain ⟨_, -, ok⟩ := bind_eq_ok.1 ok
  split at ok <;> simp only [bind_eq_ok, Json.malformed_ne_ok] at ok
  · obtain ⟨_, -, _, -, ok⟩ := ok
    exact pair_sound ok
  · obtain ⟨_, -, ok⟩ := ok
    exact split_sound ‹_› ok
  · obtain ⟨_, -, ok⟩ := ok
    exact price_sound sound ok

/-- Closes all branches on the stack, and returns the steps that are left. -/
def follow (listColumns : Pricer) (part : Part) (grain : Nat) :
    (steps : List Json) → (stack : List Branch) → Check (List Json)
  | steps, [] => pure steps
  | [], _ => Json.malformed
  | step :: steps, branch :: stack => do
    follow listColumns part grain steps ((← branch.children listColumns part grain step) ++ stack)

/-- If the stack empties, the claim of each branch on it holds. -/
theorem follow_sound {stack : List Branch} (sound : listColumns.IsSound)
    (ok : follow listColumns part part.grain steps stack = .ok rest) :
    ∀ branch ∈ stack, branch.Holds part := by
  induction steps generalizing stack <;> cases stack <;> simp [follow] at ok ⊢
  next ih _ _ =>
    obtain ⟨children, step, ok⟩ := ok
    have all := List.forall_mem_append.1 (ih ok)
    exact ⟨Branch.children_sound sound step all.1, all.2⟩

/-- For the total cut, the costs add up to that cut less the weight of all edges. -/
theorem sum_neg_inner {G : Graph} {P : List VertexSet} (once : G.Partitions P) :
    ∑ X ∈ P, -G.inner X = G.totalCut P - G.totalWeight := by
  simp only [Int.neg_eq_neg_one_mul (G.inner _), ← mul_sumOver, once.totalCut_eq]
  omega

namespace Part

/-- A partition of the part's vertices into columns. -/
structure IsPartition (part : Part) (P : List VertexSet) : Prop where
  once : part.graph.Partitions P
  columns : ∀ X ∈ P, part.IsColumn [] X

/-- The cost of one cluster, or of keeping all edges. -/
def leastCost (part : Part) : Int :=
  match part.objective with
  | .totalCut => -∑ e ∈ part.graph.edges, e.weight
  | .clusters => 1

/-- No partition costs less than that. -/
theorem leastCost_le {P : List VertexSet} (nonempty : 0 < part.graph.n)
    (once : part.graph.Partitions P) : part.leastCost ≤ ∑ X ∈ P, part.cost X := by
  unfold leastCost cost
  cases part.objective with
  | clusters => have := once.home_lt nonempty; simp; omega
  | totalCut =>
    have : 0 ≤ part.graph.totalCut P := sum_nonneg fun _ _ => sum_nonneg (by omega)
    have := part.graph.totalWeight_le
    simp only [sum_neg_inner once]
    omega

/-- Checks a part's tree, if its bound needs one, and returns the steps that are left. -/
def checkTree (listColumns : Pricer) (part : Part) (bound : Int) (steps : List Json) :
    Check (List Json) :=
  if bound ≤ part.leastCost then pure steps
  else follow listColumns part part.grain steps [{ vertices := .range part.graph.n, bound }]

/-- An accepted tree bounds the cost of every partition of its part. -/
theorem checkTree_sound {bound : Int} {P : List VertexSet} (sound : listColumns.IsSound)
    (ok : part.checkTree listColumns bound steps = .ok rest) (nonempty : 0 < part.graph.n)
    (valid : part.IsPartition P) : bound ≤ ∑ X ∈ P, part.cost X := by
  unfold checkTree at ok
  split at ok
  · exact Int.le_trans ‹_› (leastCost_le nonempty valid.once)
  · refine follow_sound sound ok _ List.mem_cons_self P ?_ fun X hX => ⟨valid.columns X hX, nofun⟩
    exact ⟨List.nodup_range, fun v hv => valid.once v (List.mem_range.1 hv),
      fun X hX v hv => List.mem_range.2 ((valid.columns X hX).inside v hv)⟩

end Part
end PqCheck.Price
