import Std.Data.HashMap.Basic
import Std.Data.HashSet.Basic
import PqCheck.Definitions
import Program.Fields

/-! # From an instance file to a question

This is not proved. docs/formats.md describes the file. As in a certificate, the vertices are
numbered by sorted name, and decimals are scaled to whole numbers. Upper bounds are rounded down
to those units, and the least size up, which changes no cluster.
-/

namespace PqCheck

/-- A question, with the names and the units of its file. -/
structure Instance where
  question : Question
  objective : Option Objective
  names : Array String
  number : Std.HashMap String Nat
  /-- The decimal places of a cut, and of each measure by its name. -/
  cutPlaces : Nat
  placesOf : String → Nat

def Measure.name : Measure → String
  | .sum name _ => name
  | .nonedge => "nonedge"
  | .nondeg => "nondeg"

def Json.asObjective : Json → Reading Objective
  | .string "total-cut" => return .totalCut
  | .string "clusters" => return .clusters
  | _ => throw "expected \"total-cut\" or \"clusters\""

/-- Throws unless no two entries are equal. -/
def requireDistinct {α : Type} [BEq α] [Hashable α] (entries : Array α) (what : String) :
    Reading Unit :=
  unless (Std.HashSet.ofArray entries).size = entries.size do throw s!"{what} is listed twice"

namespace Instance

/-- The format from which each field counts. The other fields are in every format. -/
def firstFormat : String → Nat
  | "limits" | "attributes" | "together" | "apart" => 2
  | "k" | "max_k" | "min_size" | "imbalance" | "blocks" | "fixed" => 3
  | _ => 1

/-- The graph, and the decimal places of its weights. -/
def readGraph (json : Json) (n : Nat) (vertex : Json → Reading Nat) : Reading (Graph × Nat) := do
  let listed ← json.field "edges" <| Json.asArray fun
    | .array #[u, v, weight] => return (← vertex u, ← vertex v, ← weight.asDecimal)
    | _ => throw "write an edge as [u, v, multiplicity]"
  let edges := listed.filter fun (u, v, weight) => u ≠ v ∧ weight.digits ≠ 0
  requireDistinct (edges.map fun (u, v, _) => min u v * n + max u v) "a pair in \"edges\""
  let fewest := (← json.field? "decimal_places" Json.asWhole).getD 0
  if fewest > 300 then throw "\"decimal_places\" is above 300"
  let places := listed.foldl (fun most (_, _, weight) => max most weight.places) fewest
  return (⟨n, (edges.map fun (u, v, weight) => ⟨u, v, weight.floor places⟩).toList⟩, places)

/-- The question's bounds and counts. `sumOf` gives the vertices' weights in a sum, by its name. -/
def readQuestion (json : Json) (graph : Graph) (cutPlaces : Nat) (vertex : Json → Reading Nat)
    (sumOf : String → Reading Column) : Reading Question := do
  let limit (name : String) (bound : Decimal) : Reading Limit := do
    if name = "nonedge" then return ⟨.nonedge, bound.floor 0⟩
    if name = "nondeg" then return ⟨.nondeg, bound.floor 0⟩
    let column ← sumOf name
    return ⟨.sum name (column.values.getD · 0), bound.floor column.places⟩
  let groups (key : String) : Reading (List (List Nat)) := do
    let groups := (← json.field? key (Json.asList (Json.asList vertex))).getD []
    groups.forM fun group => requireDistinct group.toArray s!"a vertex in a group {key}"
    return groups
  let name := (← json.field? "measure" Json.asString).getD "size"
  unless name ∈ ["size", "nonedge", "nondeg"] do throw "its measure is not size, nonedge or nondeg"
  let p ← json.field? "p" Json.asDecimal
  let main ← limit name (p.getD ⟨0, 0⟩)
  let limits := (← json.field? "limits" Json.asFields).getD []
  let size ← sumOf "size"
  return {
    graph
    measure := main.measure
    p := p.map fun _ => main.bound
    q := (← json.field? "q" Json.asDecimal).map (·.floor cutPlaces)
    limits := ← limits.mapM fun (name, bound) => bound.asDecimal >>= limit name
    together := ← groups "together"
    apart := ← groups "apart"
    k := ← json.field? "k" Json.asWhole
    maxK := ← json.field? "max_k" Json.asWhole
    size := (size.values.getD · 0)
    minSize := ((← json.field? "min_size" Json.asDecimal).map (·.ceiling size.places)).getD 0
    vertex := ← json.field? "vertex" vertex }

/-- A file may declare many vertices in few bytes, and each takes memory. -/
def mostVertices := 50_000_000

def read (json : Json) : Reading Instance := do
  let format ← json.field "format" Json.asWhole
  unless format ∈ [1, 2, 3] do throw s!"its format is {format}, and this release reads 1 to 3"
  for (key, value) in ← json.asFields do
    if firstFormat key > format && !value matches .null then
      throw s!"the field {key.quote} needs \"format\": {firstFormat key}"
  let n ← json.field "n" Json.asWhole
  if n > mostVertices then throw s!"it has more than {mostVertices} vertices"
  let perVertex {α : Type} (read : Json → Reading α) (json : Json) : Reading (Array α) := do
    let entries ← json.asArray read
    if entries.size = n then return entries else throw s!"expected n = {n} entries"
  let given := (← json.field? "names" (perVertex Json.asString)).getD ((Array.range n).map toString)
  let sorted := (given.toList.zipIdx.mergeSort (·.1 ≤ ·.1)).toArray
  let number := Std.HashMap.ofArray (sorted.map (·.1)).zipIdx
  unless number.size = n do throw "a name is listed twice"
  let renumbered := given.map (number.getD · 0)
  let vertex (json : Json) : Reading Nat := do
    let v ← json.asWhole
    renumbered[v]?.elim (throw s!"there is no vertex {v}, as n is {n}") pure
  let column (json : Json) : Reading Column := do
    let values ← perVertex Json.asDecimal json
    return .of (sorted.filterMap (values[·.2]?))
  let sumOf (name : String) : Reading Column := do
    if name ≠ "size" then json.field "attributes" (·.field name column)
    else return (← json.field? "vertex_weights" column).getD ⟨.replicate n 1, 0⟩
  let (graph, cutPlaces) ← readGraph json n vertex
  let question ← readQuestion json graph cutPlaces vertex sumOf
  let objective ← json.field? "objective" Json.asObjective
  -- Where pqpart would work p out from the imbalance, a missing p must not pass for a free one.
  let isCounted := question.k.isSome || question.maxK.isSome
  let seeksP := question.q.isSome && objective.isNone
  if (← json.field? "imbalance" pure).isSome || isCounted && question.p.isNone && !seeksP then
    throw "it leaves p to follow from the number of clusters"
  let placesOf (name : String) := if name ∈ ["nonedge", "nondeg"] then 0
    else ((sumOf name).toOption.map (·.places)).getD 0
  return { question, objective, names := sorted.map (·.1), number, cutPlaces, placesOf }

/-- The decimal places of a quantity. -/
def places (asked : Instance) : Quantity → Nat
  | .p => asked.placesOf asked.question.measure.name
  | .q | .objective .totalCut => asked.cutPlaces
  | .objective .clusters => 0

end Instance
end PqCheck
