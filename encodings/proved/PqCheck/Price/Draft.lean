import PqCheck.Price.Part
import PqCheck.Price.Table

/-! # Branch and price: the parts and their trees -/

namespace PqCheck.Price

/-- A search that lists the columns at a floor. -/
abbrev Pricer := Part → List Decision → Duals → Int → Array Json → Check (List Column)

/-- Some vertices, with a bound on the cost of their partitions. -/
structure Piece where
  vertices : List Nat
  bound : Int

/-- A node of a part's tree. -/
structure Branch extends Piece where
  decisions : List Decision := []
  columns : Option (List Column) := none

def Decision.allows (d : Decision) (X : VertexSet) : Bool :=
  if d.isTogether then X d.u = X d.v else ¬ (X d.u ∧ X d.v)

def Branch.decide (branch : Branch) (d : Decision) : Branch :=
  match branch.columns with
  | none => { branch with decisions := d :: branch.decisions }
  | some columns => { branch with columns := columns.filter fun c => d.allows (setOf c.members) }

def Branch.pair (branch : Branch) (u v : Nat) : Check (List Branch) := do
  require (u ≠ v ∧ u ∈ branch.vertices ∧ v ∈ branch.vertices) "it needs distinct, known vertices"
  return [branch.decide ⟨u, v, false⟩, branch.decide ⟨u, v, true⟩]

def Branch.split (branch : Branch) (columns : List Column) (pieces : List Piece) :
    Check (List Branch) := do
  require ((pieces.flatMap (·.vertices)).mergeSort = branch.vertices.mergeSort)
    "a split loses a vertex, or repeats one"
  require (branch.bound ≤ ∑ piece ∈ pieces, piece.bound) "the bounds of a split add up to too little"
  let homes := memberships (pieces.map (·.vertices))
  let home (column : Column) := (homes.get (column.members.headD 0)).headD 0
  require (columns.all fun column => let i := home column; column.members.all (i ∈ homes.get ·))
    "a split goes through a cluster"
  let lists := Table.of (columns.map fun column => (home column, column))
  return pieces.zipIdx.map fun (piece, i) => ⟨piece, branch.decisions, lists.get i⟩

def Part.grain (part : Part) : Nat :=
  match part.objective with
  | .totalCut => max 1 (part.graph.edges.foldl (fun grain e => grain.gcd e.weight) 0)
  | .clusters => 1

def Part.fewest (part : Part) (vertices : List Nat) : Int :=
  part.limits.foldl (init := if vertices.isEmpty then 0 else 1) fun fewest limit =>
    match limit.measure with
    | .sum _ weight => max fewest (-((-∑ v ∈ vertices, weight v) / limit.bound))
    | _ => fewest

def Duals.total (duals : Duals) (part : Part) (vertices : List Nat) : Int :=
  ∑ v ∈ vertices, duals.values[v]?.getD 0 + duals.bonus * part.fewest vertices
    - ∑ row ∈ duals.cuts, (row.members.length / row.k * row.penalty : Nat)

def Duals.reducedCost (duals : Duals) (part : Part) (column : Column) : Int :=
  part.scale * column.cost - ∑ v ∈ column.members, duals.values[v]?.getD 0 - duals.bonus
    + ∑ row ∈ duals.cuts, (row.members.countP (setOf column.members) / row.k * row.penalty : Nat)

def Branch.price (listColumns : Pricer) (part : Part) (grain : Nat) (branch : Branch)
    (duals : Duals) (search : Array Json) : Check (List Branch) := do
  let gap := part.scale * ((branch.bound - 1) / grain * grain) - duals.total part branch.vertices
  let columns ← match branch.columns with
    | none => listColumns part branch.decisions duals (min 1 (-gap)) search
    | some columns => do
      let costs := columns.map fun column => (column, duals.reducedCost part column)
      require (costs.all (0 ≤ ·.2)) "a cluster costs less than its duals"
      pure ((costs.filter (·.2 ≤ gap)).map (·.1))
  return if gap < 0 then [] else [{ branch with columns }]

def readPiece : Json → Check Piece
  | .array ⟨[vertices, .int bound]⟩ => return ⟨← vertices.toList Json.toNat, bound⟩
  | _ => Json.malformed

def readDuals (n : Nat) (vertices : List Nat) (values bonus cuts : Json) : Check Duals := do
  let values ← values.toList Json.toInt
  let bonus ← bonus.toInt
  require (values.length = vertices.length ∧ 0 ≤ bonus)
    "duals need an integer for each vertex, and a bonus from 0"
  let places := positions vertices
  let cuts ← cuts.toList fun cut => do
    let [members, .int k, .int penalty] := (← cut.toArray).toList | Json.malformed
    require (0 < k ∧ 0 ≤ penalty) "a cut needs a positive k, and a penalty from 0"
    let members ← members.toList Json.toNat
    requireDistinct members
    require (members.all (places.get · ≠ [])) "it needs distinct, known vertices"
    return ⟨members, k.toNat, penalty.toNat⟩
  let spread := (vertices.zip values).foldl (fun all (v, value) => all.setIfInBounds v value)
  return ⟨spread (.replicate n 0), bonus.toNat, cuts⟩

def Branch.children (listColumns : Pricer) (part : Part) (grain : Nat) (branch : Branch)
    (step : Json) : Check (List Branch) := do
  match ← step.toStep, branch.columns with
  | ("pair", [u, v]), _ => branch.pair (← u.toNat) (← v.toNat)
  | ("split", [pieces]), some columns => branch.split columns (← pieces.toList readPiece)
  | ("duals", [values, bonus, cuts, .array search]), _ =>
    let duals ← readDuals part.graph.n branch.vertices values bonus cuts
    branch.price listColumns part grain duals search
  | _, _ => Json.malformed

def follow (listColumns : Pricer) (part : Part) (grain : Nat) :
    (steps : List Json) → List Branch → Check (List Json)
  | steps, [] => pure steps
  | [], _ => Json.malformed
  | step :: steps, branch :: rest => do
    follow listColumns part grain steps ((← branch.children listColumns part grain step) ++ rest)

def Part.leastCost (part : Part) : Int :=
  match part.objective with
  | .totalCut => -∑ e ∈ part.graph.edges, e.weight
  | .clusters => 1

def Part.checkTree (listColumns : Pricer) (part : Part) (bound : Int) (steps : List Json) :
    Check (List Json) :=
  if bound ≤ part.leastCost then pure steps
  else follow listColumns part part.grain steps [{ vertices := .range part.graph.n, bound }]

def whole (Q : Question) (objective : Objective) : Part where
  graph := Q.graph
  adjacency := Q.graph.adjacency
  outside _ := 0
  limits := Q.allLimits
  q := Q.q.filter (· < ∑ e ∈ Q.graph.edges, e.weight)
  links := Q.links
  apart := Q.apart
  objective
  scale := 1

def renumberLimit (old : Nat → Nat) : Limit → Limit
  | ⟨.sum name weight, bound⟩ => ⟨.sum name (weight ∘ old), bound⟩
  | other => other

def Part.restrict (big : Part) (linksAt groupsAt : Table Nat) (vertices : List Nat) (scale : Nat) :
    Part :=
  let places := positions vertices
  let old := vertices.toArray
  let graph : Graph := ⟨old.size, vertices.zipIdx.flatMap fun (u, i) =>
    (big.adjacency.row u).flatMap fun a => ((places.get a.head).filter (i < ·)).map (⟨i, ·, a.weight⟩)⟩
  let outside := old.map fun u =>
    (∑ a ∈ big.adjacency.row u, if places.get a.head = [] then a.weight else 0).toNat
  let groups := Table.of (vertices.zipIdx.flatMap fun (u, i) => (groupsAt.get u).map (·, i))
  { big with
    graph, scale
    adjacency := graph.adjacency
    outside := fun i => outside[i]?.getD 0
    limits := big.limits.map (renumberLimit fun i => old[i]?.getD 0)
    links := vertices.zipIdx.flatMap fun (u, i) => ((linksAt.get u).flatMap places.get).map (i, ·)
    apart := groups.keys.map groups.get }

structure Twins where
  members : List Nat
  kept : Nat

deriving instance DecidableEq for Arc

def Part.areAlike (part : Part) (groupsAt : Table Nat) (s t : Nat) : Bool :=
  part.adjacency.row s = part.adjacency.row t ∧ groupsAt.get s = groupsAt.get t
    ∧ part.limits.all fun | ⟨.sum _ weight, _⟩ => weight s = weight t | _ => true

def Part.fits (part : Part) (groupsAt : Table Nat) (hub twin count : Nat) : Bool :=
  (groupsAt.get twin).all (count ≤ 1 ∧ · ∉ groupsAt.get hub) && part.limits.all fun
    | ⟨.sum _ weight, bound⟩ => weight hub + count * weight twin ≤ bound
    | ⟨.nonedge, bound⟩ => count * (count - 1) ≤ 2 * bound
    | ⟨.nondeg, bound⟩ => count - 1 ≤ bound

def Part.room (part : Part) (groupsAt : Table Nat) (twin size : Nat) : Int :=
  ∑ a ∈ part.adjacency.row twin,
    (((List.range (size + 1)).filter (part.fits groupsAt a.head twin)).max?.getD 0 : Nat)

def readTwins (n : Nat) (json : Json) : Check Twins := do
  let [members, kept] := (← json.toArray).toList | Json.malformed
  return ⟨← members.toList (Json.toIndex n), ← kept.toNat⟩

def Part.surplus (part : Part) (groupsAt : Table Nat) (classes : List Twins) : Check (List Nat) := do
  let all := classes.flatMap (·.members)
  requireDistinct all
  let places := positions all
  require (part.links.all fun (u, v) => places.get u = [] ∧ places.get v = []) "its twins differ"
  require (classes.all fun twins => twins.members ≠ [] ∧
    twins.members.all (part.areAlike groupsAt (twins.members.headD 0))) "its twins differ"
  require (classes.all fun twins =>
    part.room groupsAt (twins.members.headD 0) twins.members.length ≤ twins.kept)
    "a twin that it leaves alone has room in a cluster"
  return classes.flatMap fun twins => twins.members.drop twins.kept

def readPart (n : Nat) (json : Json) : Check (Piece × Nat) := do
  let [vertices, .int bound, .int scale] := (← json.toArray).toList | Json.malformed
  let vertices ← vertices.toList (Json.toIndex n)
  require (vertices ≠ [] ∧ 0 < scale) "a part needs a vertex, and a scale"
  return (⟨vertices, bound⟩, scale.toNat)

def Part.areIndependent (big : Part) (alone : List Nat) (parts : List (List Nat)) : Bool :=
  let homes := memberships parts
  let places := positions alone
  let shareHome (u v) : Bool := homes.get u ≠ [] ∧ homes.get u = homes.get v
  big.links.all (fun (u, v) => shareHome u v)
    && (List.range big.graph.n).all (fun u => places.get u ≠ [] ||
      (big.adjacency.row u).all fun a => places.get a.head ≠ [] || shareHome u a.head)
    && (big.connects || parts.length = 1 && (List.range big.graph.n).all (homes.get · ≠ []))

def checkWith (listColumns : Pricer) (Q : Question) (objective : Objective) (bound : Nat)
    (steps : Array Json) : Check Unit := do
  let first :: steps := steps.toList | Json.malformed
  let ("parts", [twins, parts]) ← first.toStep | Json.malformed
  let big := whole Q objective
  let groupsAt := memberships big.apart
  let linksAt := Table.of big.links
  let parts ← parts.toList (readPart Q.graph.n)
  let alone ← big.surplus groupsAt (← twins.toList (readTwins Q.graph.n))
  require (objective matches .totalCut ∨ alone = []) "only the total cut leaves twins alone"
  requireDistinct (alone ++ parts.flatMap (·.1.vertices))
  require (big.areIndependent alone (parts.map (·.1.vertices))) "its parts are not independent"
  let offset := if objective matches .totalCut then ∑ e ∈ big.adjacency.edges, e.weight else 0
  require (bound ≤ offset + ∑ part ∈ parts, part.1.bound) "the bounds of its parts add up to too little"
  let rest ← parts.foldlM (init := steps) fun steps (piece, scale) =>
    (big.restrict linksAt groupsAt piece.vertices scale).checkTree listColumns piece.bound steps
  require rest.isEmpty "it goes on after its end"

end PqCheck.Price
