using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;

namespace TrialMonitor.Tests;

public sealed class NumericsTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(5)]
    [InlineData(49)]
    [InlineData(1225)]
    public void Equal_weights_give_the_chi_square_tail(int freedom)
    {
        var sum = new WeightedChiSquare([.. Enumerable.Repeat(0.003, freedom)]);
        for (var x = 1e-14; x < freedom + 1200; x *= x < 0.1 ? 7 : 1.1)
            Samples.AssertClose(
                SpecialFunctions.GammaUpperRegularized(freedom / 2.0, x / 2),
                sum.Tail(0.003 * x),
                1e-8
            );
    }

    [Theory]
    [InlineData(0.33)]
    [InlineData(1e-3)]
    [InlineData(1e-9)]
    public void Paired_weights_give_a_sum_of_two_exponentials(double w)
    {
        var sum = new WeightedChiSquare([1, w, 1, w]);
        for (var x = 1e-12; x < 1000; x *= 1.7)
            Samples.AssertClose((Math.Exp(-x / 2) - w * Math.Exp(-x / (2 * w))) / (1 - w), sum.Tail(x), 1e-8);
    }

    /// <summary>The shape that many strata give. The closed form is for an exponential plus a gamma variable.</summary>
    [Theory]
    [InlineData(0.001)]
    [InlineData(0.05)]
    public void Two_large_weights_may_stand_among_a_thousand_small_ones(double w)
    {
        var sum = new WeightedChiSquare([1, 1, .. Enumerable.Repeat(w, 1000)]);
        for (var x = 0.01; x < 300; x *= 1.1)
        {
            var expected =
                SpecialFunctions.GammaUpperRegularized(500, x / (2 * w))
                + Math.Exp(-x / 2)
                    * Math.Pow(1 - w, -500)
                    * SpecialFunctions.GammaLowerRegularized(500, x * (1 - w) / (2 * w));
            Samples.AssertClose(expected, sum.Tail(x), 1e-8);
        }
    }

    /// <summary>From R's pf. A large trial has a great many degrees of freedom below the line.</summary>
    [Theory]
    [InlineData(3, 2, 7.5, 1.10338761744e-01)]
    [InlineData(0.2, 49, 1e6, 9.99999999758e-01)]
    [InlineData(40, 3, 2e5, 7.85456650509e-26)]
    [InlineData(3, 1, 3e6, 8.32646194504e-02)]
    public void The_F_tail_agrees_with_R(double f, double above, double below, double expected) =>
        Samples.AssertClose(expected, Tails.F(above, below, f), 1e-7);

    [Fact]
    public void The_quantile_inverts_the_tail() =>
        Assert.All([0.999999, 0.5, 0.05, 1e-15, 1e-200], p =>
            Samples.AssertClose(p, Math.Exp(-new WeightedChiSquare([3, 3]).Quantile(p) / 6), 1e-5)
        );

    [Theory]
    [InlineData(1, 1)]
    [InlineData(3, 2)]
    [InlineData(10, 1)]
    [InlineData(66, 24)]
    [InlineData(45, 90)]
    public void Eigenvalues_agree_with_MathNet(int size, int rank)
    {
        var factor = Matrix<double>.Build.Random(size, rank, new Normal(new Random(size)));
        var matrix = factor.TransposeAndMultiply(factor);
        var expected = matrix.Evd(Symmetricity.Symmetric).EigenValues.Select(value => value.Real).ToArray();
        Assert.Equal(expected, SymmetricEigenvalues.Of(matrix.ToRowMajorArray(), size).Order(), (a, b) =>
            Math.Abs(a - b) < 1e-13 * expected[^1]
        );
    }
}
