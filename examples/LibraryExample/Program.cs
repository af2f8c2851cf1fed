using IncrementalStats;

var sample = new StratifiedSample(strata: 3);
var boundary = new SpendingBoundary();
var random = new Random(1);
for (var look = 1; look <= 4; look++)
{
    for (var i = 0; i < 150; i++) // The treatment adds 20 points, in stratum 0 only.
        sample.Add(stratum: i % 3, i % 2 == 0 ? Arm.Treated : Arm.Control, random.Next(100) + (i % 6 == 0 ? 20 : 0));
    var result = sample.Test();
    var level = boundary.Next(result.Strata, SpendingFunction.OBrienFleming.Spent(alpha: 0.05, fraction: look / 4.0));
    Console.WriteLine(
        $"Look {look}: p = {result.PSmallSample:G2}, level = {level:G2}, crossed: {result.PSmallSample <= level}"
    );
}
