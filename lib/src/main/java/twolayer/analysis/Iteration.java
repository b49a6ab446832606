package twolayer.analysis;

/**
 * The erasure probabilities of one iteration of density evolution, in the order of their
 * computation. A block decoder takes the place of the checks.
 *
 * @param index ℓ, from 0
 * @param bitToCheck P_vc = Γ(P_tv) λ(P_cv), from the iteration before
 * @param checkToBit P_cv = 1 − ρ(1 − P_vc), or F(P_vc) for a block decoder
 * @param bitToTime P_vt = Λ(P_cv) γ(P_tv), which the paper calls P_ct for a short code
 * @param timeToBit P_tv = 1 − (1 − ε) ψ(1 − P_vt / 2)
 * @param lossAfterOuterStep Γ(P_tv) Λ(P_cv), with the P_tv of the iteration before: the fraction of
 *     bits unknown after the decoder's outer step number ℓ
 * @param lossAfterTimeStep Γ(P_tv) Λ(P_cv), with the new P_tv: the fraction unknown after time step
 *     number ℓ + 1, which is the paper's P_e of iteration ℓ + 1
 */
public record Iteration(
    int index,
    double bitToCheck,
    double checkToBit,
    double bitToTime,
    double timeToBit,
    double lossAfterOuterStep,
    double lossAfterTimeStep) {}
