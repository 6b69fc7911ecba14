//! The centre of gravity lies where both axles can carry the load, and as near the middle as asked.
//!
//! Axle loads are linear in the load's moment about the front wall, so both rules are a window that
//! the moment must lie in. Moments are doubled, which makes the centre of each box a whole number.

use geom::Placement;

use super::grid::Grid;
use super::load::Load;
use super::rule::{LoadRule, Properties, Rule};
use super::setting::Setting;

/// The share of a load that is guessed to come out for each share of the container by which its
/// centre of gravity is off. Taking a share off one end of an even load moves it by half that.
const LOSS_PER_MISS: f64 = 2.0;

pub(super) struct Gravity;

/// The mass of a load, where it lies, and where it may lie. Arrays are along, then across.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Centre {
    pub mass: i128,
    pub moments: [i128; 2],
    /// The least and the greatest moment allowed.
    windows: [[i128; 2]; 2],
    /// The least and the greatest shift of the whole load that keeps it inside.
    play: [[i128; 2]; 2],
    room: [u32; 3],
    /// Whether masses are weights. In a load without any, they are volumes.
    is_weighed: bool,
}

impl Centre {
    pub fn of(setting: &Setting, grids: impl Iterator<Item = Grid> + Clone) -> Self {
        let room = setting.stock.size;
        let is_weighed =
            grids.clone().any(|grid| setting.item(&grid).is_some_and(|i| i.weight > 0));
        let play = [0, 1].map(|axis| [-i128::from(room[axis]), room[axis].into()]);
        let windows = [[0, i128::MAX]; 2];
        let mut centre = Self { mass: 0, moments: [0; 2], windows, play, room, is_weighed };
        for grid in grids {
            let mass = centre.mass_of(setting, &grid);
            centre.mass += mass;
            for (axis, &side) in room[..2].iter().enumerate() {
                let (near, far) = (i128::from(grid.near[axis]), i128::from(grid.far[axis]));
                let [back, forth] = centre.play[axis];
                centre.moments[axis] += mass * (near + far);
                centre.play[axis] = [back.max(-near), forth.min(i128::from(side) - far)];
            }
        }
        centre.set_windows(setting);
        centre
    }

    pub fn of_boxes(setting: &Setting, boxes: &[Placement<3>]) -> Self {
        Self::of(setting, boxes.iter().map(|&piece| piece.into()))
    }

    fn set_windows(&mut self, setting: &Setting) {
        let percent = i128::from(setting.instance.balance().unwrap_or(50));
        self.windows = [0, 1].map(|axis| {
            let middle = self.mass * i128::from(self.room[axis]);
            let leeway = 2 * percent * middle / 100;
            [middle - leeway, middle + leeway]
        });
        if let Some(axles) = setting.stock.axles.filter(|_| self.is_weighed) {
            let [front, rear] = axles.positions.map(|position| 2 * i128::from(position));
            let [on_front, on_rear] = axles.limits.map(|limit| i128::from(limit) * (rear - front));
            let [least, most] = self.windows[0];
            self.windows[0] =
                [least.max(self.mass * rear - on_front), most.min(self.mass * front + on_rear)];
        }
    }

    pub fn mass_of(&self, setting: &Setting, grid: &Grid) -> i128 {
        match setting.item(grid) {
            Some(item) if self.is_weighed => i128::from(item.weight) * i128::from(grid.boxes()),
            _ => grid.region().measure() as i128,
        }
    }

    /// How far the moment on `axis` is above its window, or below it if negative. If the window is
    /// empty, the greater of the two.
    fn excess(&self, axis: usize) -> i128 {
        let ([least, most], moment) = (self.windows[axis], self.moments[axis]);
        if moment - most > least - moment {
            (moment - most).max(0)
        } else {
            (moment - least).min(0)
        }
    }

    /// By what share of the container's length and width the centre is off; 0 only if it is legal.
    pub fn miss(&self) -> f64 {
        let share = |axis: usize| match self.excess(axis) {
            0 => 0.0,
            excess => excess.abs() as f64 / (2.0 * self.mass as f64 * f64::from(self.room[axis])),
        };
        share(0) + share(1)
    }

    /// The middle of the window on `axis`, as a position.
    pub fn target(&self, axis: usize) -> f64 {
        (self.windows[axis][0] + self.windows[axis][1]) as f64 / (4.0 * self.mass.max(1) as f64)
    }

    /// The least shift of the whole load that brings the centre into its window, or else nearest.
    pub fn best_shift(&self) -> [i32; 2] {
        [0, 1].map(|axis| {
            let excess = self.excess(axis);
            let steps = excess.unsigned_abs().div_ceil(2 * self.mass.max(1) as u128) as i128;
            (-excess.signum() * steps).max(self.play[axis][0]).min(self.play[axis][1]) as i32
        })
    }

    /// The centre after the [best shift](Self::best_shift).
    pub fn shifted(mut self) -> Self {
        for (axis, shift) in self.best_shift().into_iter().enumerate() {
            self.moments[axis] += 2 * self.mass * i128::from(shift);
        }
        self
    }
}

impl Rule for Gravity {
    fn binds(&self, setting: &Setting) -> bool {
        let instance = setting.instance;
        instance.balance().is_some()
            || (setting.stock.axles.is_some() && instance.present().weights)
    }

    fn properties(&self, setting: &Setting) -> Properties {
        Properties {
            name: match setting.instance.balance() {
                Some(_) => "a limit on the centre of gravity",
                None => "axle limits",
            },
            is_divisible: false,
            depends_on_walls: true,
            depends_on_contact: false,
            kept_by: &[],
        }
    }
}

impl LoadRule for Gravity {
    /// The boxes furthest out on the heavy side, until their going would halve the excess.
    fn offenders(&self, setting: &Setting, boxes: &[Placement<3>]) -> Vec<usize> {
        let centre = Centre::of_boxes(setting, boxes);
        let Some(axis) = (0..2).find(|&axis| centre.excess(axis) != 0) else { return Vec::new() };
        let side = centre.excess(axis).signum();
        let arm = |at: usize| i128::from(boxes[at].position[axis] + boxes[at].region().end(axis));
        let mass = |at: usize| centre.mass_of(setting, &boxes[at].into());
        let mut outermost: Vec<_> = (0..boxes.len()).filter(|&at| mass(at) > 0).collect();
        outermost.sort_by_key(|&at| std::cmp::Reverse((side * arm(at), boxes[at].position[2])));
        let mut rest = centre;
        let is_needed = |&at: &usize| {
            let is_far_off = 2 * side * rest.excess(axis) > centre.excess(axis).abs();
            rest.mass -= mass(at);
            rest.moments[axis] -= mass(at) * arm(at);
            rest.set_windows(setting);
            is_far_off
        };
        outermost.into_iter().take_while(is_needed).collect()
    }

    fn shortfall(&self, setting: &Setting, load: &Load) -> f64 {
        let centre = Centre::of(setting, load.grids[setting.obstacles.len()..].iter().copied());
        let centre = if setting.obstacles.is_empty() { centre.shifted() } else { centre };
        (LOSS_PER_MISS * centre.miss()).min(1.0)
    }
}
