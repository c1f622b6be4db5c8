import Program.Instance

/-! # Claims in words

This is not proved. Each sentence says what `Claim.Holds` says, in the file's names and units.
-/

namespace PqCheck.Instance

def counted (count : Nat) (noun : String) (plural := noun ++ "s") : String :=
  s!"{count} {if count = 1 then noun else plural}"

/-- As in "partition with size <= 3". Names are quoted, so that none can pass for words. -/
def sought (asked : Instance) (Q : Question) : String :=
  let limit (measure : Measure) (bound : Nat) :=
    let name := measure.name
    let shown := if name ∈ ["size", "nonedge", "nondeg"] then name else name.quote
    s!"{shown} <= {Decimal.mk bound (asked.placesOf name)}"
  let groups (listed : List (List Nat)) (how : String) :=
    if listed.isEmpty then [] else [s!"{counted listed.length "group"} {how}"]
  let counts := Q.k.toList.map (counted · "cluster")
    ++ Q.maxK.toList.map (s!"at most {counted · "cluster"}")
    ++ if Q.minSize = 0 then [] else [s!"size >= {Decimal.mk Q.minSize (asked.placesOf "size")}"]
  let terms := (if Q.vertex.isNone then counts else [])
    ++ Q.p.toList.map (limit Q.measure) ++ Q.limits.map (fun x => limit x.measure x.bound)
    ++ Q.q.toList.map (s!"cut <= {Decimal.mk · asked.cutPlaces}")
    ++ groups Q.together "together" ++ groups Q.apart "apart"
  let what := Q.vertex.elim "partition" fun v => s!"cluster around {(asked.names.getD v "").quote}"
  match terms.reverse with
  | [] => what
  | [only] => s!"{what} with {only}"
  | last :: others => s!"{what} with {", ".intercalate others.reverse} and {last}"

def noun : Quantity → String
  | .p => "p"
  | .q => "q"
  | .objective .totalCut => "total cut"
  | .objective .clusters => "number of clusters"

def told (asked : Instance) (claim : Claim) : String :=
  let Q := asked.question
  let spelt (x : Quantity) (value : Nat) := Decimal.mk value (asked.places x)
  let whole := asked.sought { Q with vertex := none }
  let soughtAt : Quantity → Option Nat → String
    | .p, p => asked.sought { Q with p }
    | .q, q => asked.sought { Q with q }
    | .objective _, _ => whole
  match claim with
  | .solution => s!"the certificate holds a {asked.sought Q}"
  | .noSolution => s!"there is no {asked.sought Q}"
  | .attains x@(.objective _) value =>
    s!"the certificate holds a {whole}, and its {noun x} is {spelt x value}"
  | .attains x value => s!"the certificate holds a {soughtAt x value}"
  | .atLeast x@(.objective _) bound => s!"no {whole} has a {noun x} below {spelt x bound}"
  | .atLeast x 0 => s!"{noun x} is at least 0"
  | .atLeast x (below + 1) => s!"there is no {soughtAt x below}"
  | .noValue x => s!"there is no {soughtAt x none}, whatever its {noun x}"
  | .least x@(.objective _) value => s!"so the least {noun x} is {spelt x value}"
  | .least x value => s!"so the smallest {noun x} is {spelt x value}"

/-- The graph that the claims are about, so that a reader can tell that it is the right one. -/
def described (asked : Instance) : String :=
  let Q := asked.question
  let weight := Decimal.mk (Q.graph.edges.map (·.weight)).sum asked.cutPlaces
  let size := Q.graph.total Q.size fun _ => true
  let isWeighed := (List.range Q.graph.n).any (Q.size · ≠ 1) || asked.placesOf "size" ≠ 0
  let sizes :=
    if isWeighed then s!" of total size {Decimal.mk size.toNat (asked.placesOf "size")}" else ""
  s!"{counted Q.graph.n "vertex" "vertices"}{sizes} and "
    ++ s!"{counted Q.graph.edges.length "edge"} of total weight {weight}"

end PqCheck.Instance
