import PqCheck.Dispatch
import PqCheck.Groups
import PqCheck.Solutions

/-! # The checker, and the main theorem

`check` takes the claims in turn. Each follows from earlier ones, or is settled by recounting the
clusters, or by the proof. `check_sound`, at the end, says that every claim is then true.
-/

namespace PqCheck

/-- All that the checker takes from a certificate. None of it is trusted. -/
structure Certificate where
  claims : List Claim
  clusters : List (List Nat)
  /-- The groups together, in the order for which the proof was made. -/
  together : List (List Nat)
  proof : Proof

deriving instance DecidableEq for Objective, Quantity, Claim

variable {Q : Question} {P C : List VertexSet} {certificate : Certificate}

/-- The second bound is no tighter than the first. -/
def Loosens (tight loose : Option Nat) : Prop := ∀ b ∈ loose, ∃ a ∈ tight, a ≤ b

instance (tight loose : Option Nat) : Decidable (Loosens tight loose) := by
  unfold Loosens; infer_instance

theorem Loosens.refl (bound : Option Nat) : Loosens bound bound := fun b h => ⟨b, h, Nat.le_refl b⟩

/-- A solution stays one under a looser p and q. -/
theorem Question.IsSolution.loosen {p q : Option Nat} (h : Q.IsSolution P) (hp : Loosens Q.p p)
    (hq : Loosens Q.q q) : { Q with p, q }.IsSolution P := by
  have cluster {X} (valid : Q.IsCluster X) : { Q with p, q }.IsCluster X := { valid with
    measure := fun b hb => (hp b hb).elim fun a ⟨ha, le⟩ =>
      (valid.measure a ha).mono (fun _ _ => id) le
    cut := fun b hb => (hq b hb).elim fun a ⟨ha, le⟩ => Int.le_trans (valid.cut a ha) (by omega) }
  unfold IsSolution at h
  split at h
  next asked =>
    have valid : { Q with p, q }.IsPartition P :=
      { h with clusters := fun X hX => cluster (h.clusters X hX) }
    unfold IsSolution; split <;> simp_all
  next asked =>
    obtain ⟨X, hX, valid, holds⟩ := h
    have := cluster valid
    unfold IsSolution; split <;> grind

/-- Checks that the question has no solution. -/
def refute (Q : Question) (proof : Proof) : Check Unit :=
  match Q.vertex with
  | none => checkNoPartition Q proof
  | some v => checkNoCluster Q v proof

theorem refute_sound {proof : Proof} (ok : refute Q proof = .ok ()) (wellFormed : Q.WellFormed) :
    ¬ Q.IsSolution P := by
  unfold refute at ok
  unfold Question.IsSolution
  split at ok <;> simp only [*]
  · exact checkNoPartition_sound wellFormed ok P
  · exact fun ⟨X, _, valid, holds⟩ => checkNoCluster_sound wellFormed ok X valid holds

/-- Checks one claim from the certificate's clusters or its proof. -/
def checkClaim (Q : Question) (certificate : Certificate) : Claim → Check Unit
  | .solution => Solutions.check Q certificate.clusters
  | .attains .p p => Solutions.check { Q with p } certificate.clusters
  | .attains .q q => Solutions.check { Q with q } certificate.clusters
  | .attains (.objective objective) value => do
    let totalCut ← Solutions.checkPartition Q certificate.clusters
    require (value = if objective = .totalCut then totalCut else certificate.clusters.length)
      "its clusters have another objective value"
  | .noSolution => refute Q certificate.proof
  | .noValue .p => refute { Q with p := none } certificate.proof
  | .noValue .q => refute { Q with q := none } certificate.proof
  | .atLeast _ 0 => pure ()
  | .atLeast .p (p + 1) => refute { Q with p } certificate.proof
  | .atLeast .q (q + 1) => refute { Q with q } certificate.proof
  | .atLeast (.objective objective) bound => checkBound Q objective bound certificate.proof
  | _ => reject "the bounds do not meet"

theorem checkClaim_sound {claim : Claim} (wellFormed : Q.WellFormed)
    (ok : checkClaim Q certificate claim = .ok ()) :
    claim.Holds Q (certificate.clusters.map setOf) := by
  have below {a b : Nat} (h : ¬ b + 1 ≤ a) : Loosens a b := by simp [Loosens]; omega
  unfold checkClaim at ok
  split at ok
  iterate 3 exact Solutions.check_sound ok
  next objective _ =>
    simp only [bind_eq_ok, require_eq_ok] at ok
    obtain ⟨_, ok, value⟩ := ok
    obtain ⟨valid, rfl⟩ := Solutions.checkPartition_sound ok
    exact ⟨valid, by cases objective <;> simp [Objective.value, value]⟩
  · exact fun _ => refute_sound ok wellFormed
  · exact fun _ _ h => refute_sound ok wellFormed (h.loosen (p := none) nofun (.refl _))
  · exact fun _ _ h => refute_sound ok wellFormed (h.loosen (q := none) (.refl _) nofun)
  · exact fun _ _ _ => Nat.zero_le _
  · exact fun _ _ h => Decidable.byContradiction fun less =>
      refute_sound ok wellFormed (h.loosen (below less) (.refl _))
  · exact fun _ _ h => Decidable.byContradiction fun less =>
      refute_sound ok wellFormed (h.loosen (.refl _) (below less))
  · exact fun P _ ⟨valid, value⟩ => by have := checkBound_sound wellFormed ok P valid; omega
  · simp at ok

/-- Whether the claim follows from the `known` ones, so that nothing needs checking again. -/
def Claim.follows (Q : Question) (known : List Claim) : Claim → Bool
  | .least x value => .attains x value ∈ known && (value = 0 || .atLeast x value ∈ known)
  | .solution => known.any fun | .attains .q q => Loosens q Q.q | _ => false
  | .noSolution => known.any fun
    | .atLeast .q bound => Q.q.any (· < bound)
    | .noValue .q => Q.q.isSome
    | _ => false
  | _ => false

theorem Claim.holds_of_follows {claim : Claim} {known : List Claim}
    (true_so_far : ∀ each ∈ known, each.Holds Q C) (h : claim.follows Q known) :
    claim.Holds Q C := by
  have attains {P q} (hq : Q.q = some q) (h : Q.IsSolution P) : Q.Attains P q .q :=
    h.loosen (.refl _) (hq ▸ .refl _)
  unfold follows at h
  split at h <;> simp only [List.any_eq_true, Bool.and_eq_true, Bool.or_eq_true,
    decide_eq_true_eq, Bool.false_eq_true] at h
  · exact ⟨true_so_far _ h.1, h.2.elim (by simp +contextual) (true_so_far _)⟩
  · obtain ⟨each, member, h⟩ := h
    split at h <;> simp only [decide_eq_true_eq, Bool.false_eq_true] at h
    have attained : Q.Attains C _ .q := true_so_far _ member
    exact Question.IsSolution.loosen (Q := { Q with q := some _ }) attained (.refl Q.p) h
  · obtain ⟨each, member, h⟩ := h
    intro P solves
    split at h
    · obtain ⟨q, hq, less⟩ := (Option.any_eq_true _ _).1 h
      have := true_so_far _ member P q (attains hq solves)
      grind
    · obtain ⟨q, hq⟩ := Option.isSome_iff_exists.1 h
      exact true_so_far _ member P q (attains hq solves)
    · simp at h

/-- Checks the claims in turn. The `known` ones have been checked. -/
def checkClaims (Q : Question) (certificate : Certificate) (known : List Claim) :
    List Claim → Check Unit
  | [] => pure ()
  | claim :: rest => do
    let _ ← if claim.follows Q known then pure () else checkClaim Q certificate claim
    checkClaims Q certificate (claim :: known) rest

theorem checkClaims_sound {known claims : List Claim} (wellFormed : Q.WellFormed)
    (true_so_far : ∀ each ∈ known, each.Holds Q (certificate.clusters.map setOf))
    (ok : checkClaims Q certificate known claims = .ok ()) :
    ∀ claim ∈ claims, claim.Holds Q (certificate.clusters.map setOf) := by
  induction claims generalizing known with
  | nil => nofun
  | cons claim rest ih =>
    have ⟨holds, ok⟩ : claim.Holds Q (certificate.clusters.map setOf)
        ∧ checkClaims Q certificate (claim :: known) rest = .ok () := by
      unfold checkClaims at ok
      split at ok <;> simp at ok
      · exact ⟨Claim.holds_of_follows true_so_far ‹_›, ok⟩
      · exact ⟨checkClaim_sound wellFormed ok.1, ok.2⟩
    exact List.forall_mem_cons.2 ⟨holds, ih (List.forall_mem_cons.2 ⟨holds, true_so_far⟩) ok⟩

/-- Returns only if it has verified each claim of the certificate. -/
def check (Q : Question) (certificate : Certificate) : Check Unit := do
  require (sortedGroups certificate.together = sortedGroups Q.together) "it has other groups"
  let Q := { Q with together := certificate.together }
  require Q.WellFormed "a group names a vertex that is not there"
  checkClaims Q certificate [] certificate.claims

/-- **The main theorem.** If the checker accepts, then every claim is true. -/
theorem check_sound (accepted : check Q certificate = .ok ()) :
    ∀ claim ∈ certificate.claims, claim.Holds Q (certificate.clusters.map setOf) := by
  simp only [check, bind_eq_ok, require_eq_ok, exists_unit] at accepted
  obtain ⟨same, wellFormed, ok⟩ := accepted
  exact fun claim member =>
    (holds_regrouped same).1 (checkClaims_sound (known := []) wellFormed nofun ok claim member)

end PqCheck
