// Reads "k" and then lines of "dx dy". For each line, has OMPL measure the Dubins paths from k even headings at the
// origin to k even headings at (dx, dy). Prints the seconds of CPU that took, and the sum of the lengths.
#include <ompl/base/spaces/DubinsStateSpace.h>

#include <cmath>
#include <cstdio>
#include <ctime>
#include <vector>

int main() {
  using State = ompl::base::SE2StateSpace::StateType;
  ompl::base::DubinsStateSpace space(1.0);
  auto *from = space.allocState()->as<State>();
  auto *to = space.allocState()->as<State>();
  from->setXY(0, 0);

  int k;
  if (std::scanf("%d", &k) != 1) return 1;
  std::vector<std::pair<double, double>> offsets;
  for (double dx, dy; std::scanf("%lf %lf", &dx, &dy) == 2;) offsets.emplace_back(dx, dy);

  double sum = 0;
  const auto began = std::clock();
  for (const auto &[dx, dy] : offsets) {
    to->setXY(dx, dy);
    for (int u = 0; u < k; u++) {
      from->setYaw(2 * M_PI * u / k);
      for (int w = 0; w < k; w++) {
        to->setYaw(2 * M_PI * w / k);
        sum += space.distance(from, to);
      }
    }
  }
  std::printf("%f %f\n", double(std::clock() - began) / CLOCKS_PER_SEC, sum);
}
