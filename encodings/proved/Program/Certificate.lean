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

/-- Whether the field is there, and not null. -/
def has (json : Json) (key : String) : Reading Bool := return (← json.field? key pure).isSome

/-- A certificate repeats its question. The proof is checked against the instance alone, but one
that was made for another question would fail in some obscure way, or pass and mislead. -/
def requireSameQuestion (asked : Instance) (json : Json) (sought : Option Quantity) :
    Reading Unit := do
  let Q := asked.question
  let stated ← Instance.readQuestion json Q.graph asked.cutPlaces (vertexNamed asked)
    fun name => return ⟨#[], asked.placesOf name⟩
  let isFree := "q" ∈ (← json.field? "chosen" (Json.asList Json.asString)).getD []
  if sought ≠ some .p then discard (json.field "p" (valueOf asked .p))
  if sought ≠ some .q && !isFree then discard (json.field "q" pure)
  let objective ← json.field? "objective" Json.asObjective
  -- Where there is no partition, there is none for any objective.
  let isNo := (← json.field "status" Json.asString) = "no" && objective.isNone
  let limits (Q : Question) := (Q.limits.map fun x => s!"{x.measure.name} {x.bound}").mergeSort
  -- Two bounds that no set can exceed ask the same.
  let cut (q : Option Nat) := { Q with q }.cutBound
  let measure (p : Option Nat) := min { Q with p }.mainLimit.bound (Q.measure.largest Q.graph.n)
  let statedCut := cut (if isFree then none else stated.q)
  let parts := [
    ("measure", stated.measure.name == Q.measure.name),
    ("p", if sought = some .p then Q.p.isNone else measure stated.p = measure Q.p),
    ("q", if sought = some .q then Q.q.isNone else statedCut = cut Q.q),
    ("objective", objective = asked.objective ∨ objective = asked.objective.getD .totalCut ∨ isNo),
    ("further limits", limits stated == limits Q),
    ("groups together", sortedGroups stated.together == sortedGroups Q.together),
    ("groups apart", sortedGroups stated.apart == sortedGroups Q.apart),
    ("number of clusters", stated.k == Q.k && stated.maxK == Q.maxK),
    ("least size", stated.minSize == Q.minSize),
    ("vertex", stated.vertex == Q.vertex)]
  if let some (part, _) := parts.find? (!·.2) then
    throw s!"it differs from the instance in its {part}; give `pqpart encode` the same flags"

/-- What it says of the smallest p, or of the smallest q. -/
def boundClaims (asked : Instance) (json : Json) (x : Quantity) : Reading (List Claim) := do
  let lower ← json.field? "lower_bound" (valueOf asked x)
  let mut upper ← json.field? "upper_bound" (valueOf asked x)
  if upper.isNone && (← json.field "status" Json.asString) = "unknown"
    && (← has json "clusters") then
    let free := { asked.question with p := none, q := none }
    upper := if x = .p then free.mainLimit.bound else free.cutBound
  return upper.toList.map (.attains x) ++ match lower with
    | none => [.noValue x]
    | some 0 => []
    | some bound => [.atLeast x bound]

/-- What it says of the objective. -/
def objectiveClaims (asked : Instance) (json : Json) : Reading (List Claim) := do
  let some objective ← json.field? "objective" Json.asObjective
    | if ← has json "objective_value" <||> has json "objective_bound" then
        throw "its objective value or bound belongs to no objective"
      else return []
  let x := Quantity.objective objective
  let value ← json.field? "objective_value" (valueOf asked x)
  let bound ← json.field? "objective_bound" (valueOf asked x)
  return value.toList.map (.attains x) ++ (bound.filter (· > 0)).toList.map (.atLeast x)

/-- Those claims, and then what its status adds to them. -/
def readClaims (asked : Instance) (json : Json) (sought : Option Quantity) :
    Reading (List Claim) := do
  let x := sought.getD .q
  let bounds ← boundClaims asked json x
  let objective ← objectiveClaims asked json
  let claims := bounds ++ objective
  let optimum ← sought.bindM fun _ => json.field? (if x = .p then "p" else "q") (valueOf asked x)
  unless optimum.all (.attains x · ∈ bounds) do throw "its value is not its bound"
  match ← json.field "status" Json.asString, optimum, sought, objective with
  | "optimal", some value, _, [] => return claims ++ [.least x value]
  | "optimal", _, none, .attains x value :: _ => return claims ++ [.least x value]
  | "yes", _, none, [] => return claims ++ [.solution]
  | "yes", _, none, .attains .. :: _ | "unknown", _, _, _ => return claims
  | "no", _, some _, [] =>
    if bounds = [.noValue x] then return bounds else throw "its status does not fit its bounds"
  | "no", _, none, [] =>
    match bounds with
    | [.noValue _] => return (if asked.question.q.isSome then bounds else []) ++ [.noSolution]
    | [.atLeast _ lower] =>
      if asked.question.cutBound < lower then return bounds ++ [.noSolution]
      else throw "q is not refuted"
    | _ => throw "q is not refuted"
  | _, _, _, _ => throw "its status does not fit its question"

def read (asked : Instance) (json : Json) : Reading Certificate := do
  let sought ← json.field? "minimised" fun
    | .string "p" => return Quantity.p
    | .string "q" => return Quantity.q
    | _ => throw "expected \"p\" or \"q\""
  requireSameQuestion asked json sought
  let claims ← readClaims asked json sought
  if claims.isEmpty then throw "it claims nothing"
  let sets (key : String) := json.field? key (Json.asList (Json.asList (vertexNamed asked)))
  let clusters ← sets "clusters"
  let admitted := (← json.field? "admitting_q" Json.asFields).getD []
  let usesClusters := claims.any (· matches .solution | .attains ..)
  if (← has json "unclustered") || !admitted.isEmpty || clusters.isSome != usesClusters then
    throw "it holds unproved claims"
  let blocker ← json.field? "blocker" (vertexNamed asked)
  let usesBlocker := claims.any (· matches .atLeast .p _ | .atLeast .q _ | .noValue _ | .noSolution)
  if usesBlocker && blocker.any fun v => asked.question.vertex.any (· ≠ v) then
    throw "its blocker is not the vertex asked about"
  let kind ← json.field "proof" (·.field "kind" Json.asString)
  let steps ← json.field "proof" (·.field "steps" (Json.asArray pure))
  return {
    claims
    clusters := clusters.getD []
    together := (← sets "together").getD []
    proof := { kind, blocker, steps } }

/-- What in either file is beyond this checker, if anything is. -/
def uncovered (json : Json) : Reading (Option String) := do
  let format ← json.field "format" Json.asWhole
  let version := (← json.field? "proof" (·.field? "version" Json.asWhole)).join.getD 1
  if format ∉ [1, 2, 3] ∨ version ∉ [1, 2, 3, 4, 5, 6] then return "a format that it does not know"
  for key in ["blocks", "fixed"] do
    unless ((← json.field? key Json.asFields).getD []).isEmpty do return "named clusters"
  return none

end PqCheck.Certificate
