// A fountain of sparks that leave trails and crackle as they die.
// Written by hand in the editor's export format, without the engine template that neutrino-elements never reads.
function NeutrinoEffect(ctx) {
  var Db = this;
  this.textures = ['sparks.png'];
  this.materials = [1];
  this.renderStyles = [{ materialIndex: 0, textureIndices: [0] }];

  function Emitter_Trail() {
    var life, size;
    this.name = 'Trail';
    this.pe = [{ xe: 0, Rc: 2, Sc: 1, renderStyleIndex: 0 }];

    this.ud = function (emitter) {
      emitter._Colour = [1, 1, 1];
      emitter.ed();
      emitter.jd = 80;
      emitter.Vc = 0;
    };
    this.Mb = function (generator) {
      generator.Gb = 1;
      generator.Jb = 1;
    };
    this.Pb = function (dt, emitter, generator) {
      generator.rd = 2.5;
    };
    this.fd = this.gd = function (emitter, particle) {
      particle._ = 0;
      ctx.T(particle.Ab, emitter.Ab);
    };
    this.qc = function (dt, emitter, particle) {
      particle._ += dt;
      life = Db.kb(particle._ / 0.3);
      size = 12 - 8 * life;
      ctx.V(particle.Nd, size, size);
      ctx.T(particle.gf, emitter._Colour);
      particle.Od = 0.55 * (1 - life);
    };
    this.Cc = function (emitter, particle) {
      return particle._ > 0.3;
    };
  }

  function Emitter_Crackle() {
    var size;
    this.name = 'Crackle';
    this.pe = [{ xe: 0, Rc: 2, Sc: 1, renderStyleIndex: 0 }];

    this.ud = function (emitter) {
      emitter._1 = [0.2, 1, 0.5, 0.9, 0.3, 0, 0];
      emitter.dd();
      emitter.jd = 5;
      emitter.Vc = 0;
    };
    this.Mb = function (generator) {
      generator.Gb = 1;
      generator.Jb = 5;
      generator.Ib = 1;
    };
    this.Pb = function (dt, emitter, generator) {
      generator.zb = 1;
    };
    this.fd = this.gd = function (emitter, particle) {
      particle._ = 0;
      particle._life = 0.25 + 0.35 * emitter.Ld.rand();
      particle._velocity = [];
      ctx.randv3gen(particle._velocity, 55, emitter.Ld.rand);
      ctx.T(particle.Ab, emitter.Ab);
    };
    this.qc = function (dt, emitter, particle) {
      particle._ += dt;
      particle._velocity[1] += 120 * dt;
      ctx.c(particle.Ab, particle.Ab, ctx.v(particle._velocity, dt));
      size = 20 * Db.nb(emitter._1, 5 * Db.kb(particle._ / particle._life));
      ctx.V(particle.Nd, size, size);
      ctx.W(particle.gf, 1, 0.92, 0.75);
      particle.Qc = 1;
    };
    this.Cc = function (emitter, particle) {
      return particle._ > particle._life;
    };
  }

  function Emitter_Spark() {
    var angle,
      speed,
      gust = [];
    this.name = 'Spark';
    this.pe = [{ xe: 0, Rc: 2, Sc: 1, renderStyleIndex: 0 }];

    this.ud = function (emitter) {
      emitter._Rate = 70;
      emitter._Spread = 30;
      emitter._Colour = [1, 0.45, 0.12];
      emitter.uc(new Emitter_Trail(), { xc: -1, sd: false });
      emitter.uc(new Emitter_Crackle(), { xc: 1, sd: true });
      emitter.dd();
      emitter.jd = 1200;
      emitter.Vc = 0;
    };
    this.Mb = function (generator) {
      generator.Gb = 1;
      generator.Jb = 1;
    };
    this.Pb = function (dt, emitter, generator) {
      generator.zb = emitter._Rate;
    };
    this.fd = this.gd = function (emitter, particle) {
      particle._ = 0;
      particle._life = 0.9 + 0.8 * emitter.Ld.rand();
      angle = ctx.ib(emitter._Spread * (emitter.Ld.rand() - emitter.Ld.rand()));
      speed = 330 + 210 * emitter.Ld.rand();
      particle._velocity = [];
      ctx.rb(particle._velocity, [speed * Math.sin(angle), -speed * Math.cos(angle), 0], emitter.Mc);
      ctx.T(particle.Ab, emitter.Ab);
      particle.pc(0)._Colour = emitter._Colour;
    };
    this.qc = function (dt, emitter, particle) {
      particle._ += dt;
      ctx.xb(gust, ctx.x([particle.Ab[0], particle.Ab[1], 100 * emitter.Rb], 3000));
      ctx.c(particle._velocity, particle._velocity, ctx.v([gust[0] - 100, 440, 0], dt));
      ctx.c(particle.Ab, particle.Ab, ctx.v(particle._velocity, dt));
      ctx.V(particle.Nd, 12, 12);
      ctx.ab(particle.gf, emitter._Colour, [1, 1, 1], 0.6);
    };
    this.Cc = function (emitter, particle) {
      return particle._ > particle._life;
    };
  }

  this.qd = function (effect) {
    effect.Dd = 0.0166667;
    effect.Ud = 1;
    effect.presimFrameTime = 0.0333333;
    effect.rand = function () {
      return Math.random();
    };
    effect.pd(new Emitter_Spark());
  };
}
