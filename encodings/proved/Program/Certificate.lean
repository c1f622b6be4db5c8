import PqCheck.Check
import Program.Instance

/-! # From a certificate's file to its claims

Nothing here is trusted. Whatever claims it finds, `check` verifies just those, and just those are
printed. docs/answers.md describes the fields.
-/

namespace PqCheck.Certificate

def vertexNamed (asked : Instance) (json : Json) : Reading Nat := do
  let name ← json.asString
  asked.number[name]?.elim (throw s!"the instance has no vertex {name.quote}") pure

/-- A claimed value, in the units of the question. -/
def valueOf (asked : Instance) (x : Quantity) (json : Json) : Reading Nat := do
  let value ← json.asDecimal
  unless value.isWhole (asked.places x) do throw "a bound is finer than a weight"
  return value.floor (asked.places x)

/-- A certificate repeats its question. The proof is checked against the instance alone, but one
that was made for another question would fail in some obscure way, or pass and mislead. -/
def requireSameQuestion (asked : Instance) (json : Json) (sought : Option Quantity) :
    Reading Unit := do
  let Q := asked.question
  let stated ← Instance.readQuestion json Q.graph asked.cutPlaces (vertexNamed asked)
    fun name => return ⟨#[], asked.placesOf name⟩
  let isFree := "q" ∈ (← json.field? "chosen" (Json.asList Json.asString)).getD []
  let objective ← json.field? "objective" Json.asObjective
  -- Where there is no partition, there is none for any objective.
  let isNo := (← json.field "status" Json.asString) = "no" && objective.isNone
  if stated.p.isNone && sought ≠ some .p || stated.q.isNone && sought ≠ some .q && !isFree then
    throw "it lacks its p or its q"
  let limits (Q : Question) := (Q.limits.map fun x => s!"{x.measure.name} {x.bound}").mergeSort
  let cut (q : Option Nat) := { Q with q }.cutBound
  let measure (p : Option Nat) := min { Q with p }.mainLimit.bound (Q.measure.largest Q.graph.n)
  let parts := [
    ("measure", stated.measure.name == Q.measure.name),
    ("p", if sought = some .p then Q.p.isNone else measure stated.p = measure Q.p),
    ("q", if sought = some .q then Q.q.isNone else cut (if isFree then none else stated.q) = cut Q.q),
    ("objective", objective = asked.objective ∨ objective = asked.objective.getD .totalCut ∨ isNo),
    ("further limits", limits stated == limits Q),
    ("groups together", sortedGroups stated.together == sortedGroups Q.together),
    ("groups apart", sortedGroups stated.apart == sortedGroups Q.apart),
    ("number of clusters", stated.k == Q.k && stated.maxK == Q.maxK),
    ("least size", stated.minSize == Q.minSize),
    ("vertex", stated.vertex == Q.vertex)]
  if let some (part, _) := parts.find? (!·.2) then
    throw s!"it differs from the instance in its {part}; give `pqpart encode` the flags that made it"

/-- What it says of the smallest p or q, then of the objective, and then by its status. -/
def readClaims (asked : Instance) (json : Json) (sought : Option Quantity) :
    Reading (List Claim) := do
  let x := sought.getD .q
  let lower ← json.field? "lower_bound" (valueOf asked x)
  let upper ← json.field? "upper_bound" (valueOf asked x)
  let mut claims := upper.toList.map (Claim.attains x)
  if lower ≠ some 0 then claims := claims ++ [lower.elim (.noValue x) (.atLeast x)]
  let mut optimum := none
  if let some x := sought then
    optimum := (← json.field? (if x = .p then "p" else "q") (valueOf asked x)).map (x, ·)
    unless optimum.all (upper = ·.2) do throw "its value is not its bound"
  if let some objective ← json.field? "objective" Json.asObjective then
    let x := Quantity.objective objective
    let value ← json.field? "objective_value" (valueOf asked x)
    let bound ← json.field? "objective_bound" (valueOf asked x)
    claims := claims ++ value.toList.map (.attains x) ++ (bound.filter (· > 0)).toList.map (.atLeast x)
    if value.isSome then optimum := value.map (x, ·)
  else if (← json.field? "objective_value" pure).isSome || (← json.field? "objective_bound" pure).isSome then
    throw "its objective value or bound belongs to no objective"
  match ← json.field "status" Json.asString, sought, optimum with
  | "optimal", _, some (x, value) => return claims ++ [.least x value]
  | "yes", none, none => return claims ++ [.solution]
  | "yes", none, some _ | "unknown", _, _ => return claims
  | "no", none, _ =>
    if lower.any (· ≤ asked.question.cutBound) then throw "q is not refuted"
    return (if asked.question.q.isNone then claims.erase (.noValue .q) else claims) ++ [.noSolution]
  | "no", some _, _ => if lower.isNone then return claims else throw "its bound is no \"no\""
  | _, _, _ => throw "its status does not fit its question"

def read (asked : Instance) (json : Json) : Reading Certificate := do
  let sought ← json.field? "minimised" fun
    | .string "p" => return Quantity.p
    | .string "q" => return Quantity.q
    | _ => throw "expected \"p\" or \"q\""
  requireSameQuestion asked json sought
  let claims ← readClaims asked json sought
  let clusters ← json.field? "clusters" (Json.asList (Json.asList (vertexNamed asked)))
  let isPartial := (← json.field? "unclustered" pure).isSome
    || !((← json.field? "admitting_q" Json.asFields).getD []).isEmpty
  let usesClusters := claims.any (· matches .solution | .attains ..)
  if isPartial || clusters.isSome != usesClusters then throw "it holds unproved claims"
  if claims.isEmpty then throw "it claims nothing"
  let proof : Proof := {
    kind := ← json.field "proof" (·.field "kind" Json.asString)
    steps := ← json.field "proof" (·.field "steps" (Json.asArray pure))
    blocker := ← json.field? "blocker" (vertexNamed asked) }
  if claims.any (· matches .atLeast .p _ | .atLeast .q _ | .noValue _ | .noSolution) then
    unless proof.blocker.all fun v => asked.question.vertex.all (· = v) do
      throw "its blocker is not the vertex asked about"
  let together ← json.field? "together" (Json.asList (Json.asList (vertexNamed asked)))
  return { claims, clusters := clusters.getD [], together := together.getD [], proof }

/-- What in either file is beyond this checker, if anything is. -/
def uncovered (json : Json) : Reading (Option String) := do
  let format ← json.field "format" Json.asWhole
  let version := (← json.field? "proof" (·.field? "version" Json.asWhole)).join.getD 1
  if format ∉ [1, 2, 3] ∨ version ∉ [1, 2, 3, 4, 5, 6] then return "a format that it does not know"
  for key in ["blocks", "fixed"] do
    unless ((← json.field? key Json.asFields).getD []).isEmpty do return "named clusters"
  return none

end PqCheck.Certificate
