// Where the weaver is, reflect-metadata is too. So a release that is loaded later, and looks there, can find our state.
import { defineMetadata } from 'reflect-metadata/no-conflict';
import { sharedKey, STATE_VERSION } from '../clauses/shared';
import { joinCollection } from '../settings/older-settings';
import { joinOlderSettings } from '../settings/scopes';
import { standIns, witnesses } from '../violations/raise';

defineMetadata(sharedKey('version'), STATE_VERSION, Reflect);
joinOlderSettings();
joinCollection('stand-ins', standIns, 'get', 'has');
joinCollection('witnesses', witnesses, 'add', 'delete');
